-- Independent reads of independent writes (IRIW). Two readers look at two writes
-- in opposite orders. If each sees only its first, (1,0,1,0), they disagree about
-- which write came first. It takes relaxed's stale copies.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  answer <- newEmptyMVar
  writerX <- forkIO $ writeIORef x 1
  writerY <- forkIO $ writeIORef y 1
  reader <- forkIO $ do
    c <- readIORef y
    d <- readIORef x
    putMVar answer (c, d)
  a <- readIORef x
  b <- readIORef y
  (c, d) <- takeMVar answer
  print (a, b, c, d)
