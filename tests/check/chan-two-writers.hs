-- A channel keeps each writer's order, and allows every merge of the two.
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  channel <- newChan
  forM_ ["ab", "xy"] (forkIO . mapM_ (writeChan channel))
  replicateM 4 (readChan channel) >>= putStrLn
