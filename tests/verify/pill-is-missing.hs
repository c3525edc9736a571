-- A worker that takes the pill should pass it on. Whichever does not get it waits for ever.
-- verify => stuck
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  jobs <- newChan
  let work = readChan jobs >>= maybe (return ()) (\job -> putStrLn job >> work)
  replicateM_ 2 (forkIO work)
  writeList2Chan jobs [Just "wash", Nothing]
  threadDelay 1000
