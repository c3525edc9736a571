import Control.Concurrent (forkIO)
import Control.Concurrent.STM
import Control.Concurrent.STM.TBMQueue

main :: IO ()
main = do
  queue <- newTBMQueueIO 1
  _ <- forkIO (mapM_ (atomically . writeTBMQueue queue) "abc" >> atomically (closeTBMQueue queue))
  let drain = atomically (readTBMQueue queue) >>= maybe (return []) (\item -> (item :) <$> drain)
  drain >>= putStrLn
  atomically (isClosedTBMQueue queue) >>= print
