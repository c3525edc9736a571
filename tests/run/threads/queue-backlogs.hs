-- Every way to read a long queue commits while a writer keeps adding to it.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad

behindBacklog :: Show a => IO q -> (q -> Int -> STM ()) -> (q -> STM a) -> IO ()
behindBacklog new write look = do
  queue <- new
  forM_ [1 .. 300000] (atomically . write queue)
  writer <- forkIO (forever (atomically (write queue 0) >> threadDelay 100))
  threadDelay 1000
  atomically (look queue) >>= print
  killThread writer

main :: IO ()
main = do
  let unbounded look = behindBacklog newTQueueIO writeTQueue look
      bounded look = behindBacklog (newTBQueueIO 100000000) writeTBQueue look
  unbounded readTQueue >> unbounded peekTQueue >> unbounded (fmap head . flushTQueue)
  bounded readTBQueue >> bounded peekTBQueue >> bounded (fmap head . flushTBQueue)
