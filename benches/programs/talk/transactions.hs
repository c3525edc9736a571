-- Two producers and a consumer, on a short bounded queue.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad

main :: IO ()
main = do
  queue <- newTBQueueIO 16
  replicateM_ 2 (forkIO (forM_ [1 .. 250000 :: Int] (atomically . writeTBQueue queue)))
  foldM (\total _ -> (total +) <$!> atomically (readTBQueue queue)) 0 [1 .. 500000 :: Int] >>= print
