-- A producer that never stops has few states all the same, because its queue is bounded.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad

main :: IO ()
main = do
  queue <- newTBQueueIO 2
  _ <- forkIO (mapM_ (atomically . writeTBQueue queue) [1 :: Int ..])
  replicateM 3 (atomically (readTBQueue queue)) >>= print
