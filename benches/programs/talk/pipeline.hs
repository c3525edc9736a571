-- Numbers pass through three stages, on unbounded queues.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad

stage :: TQueue Int -> IO (TQueue Int)
stage from = do
  to <- newTQueueIO
  _ <- forkIO (forever (atomically (readTQueue from) >>= \n -> atomically (writeTQueue to $! n + 1)))
  return to

main :: IO ()
main = do
  first <- newTQueueIO
  end <- stage first >>= stage >>= stage
  _ <- forkIO (forM_ [1 .. 250000] (atomically . writeTQueue first))
  foldM (\total _ -> (total +) <$!> atomically (readTQueue end)) 0 [1 .. 250000 :: Int] >>= print
