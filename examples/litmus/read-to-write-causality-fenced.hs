-- Read-to-write causality, with fences. Main's fence drains y before it reads x,
-- which is enough on tso and pso. The reader's is for relaxed.
import Control.Concurrent
import Control.Concurrent.STM
import Data.IORef

fence :: IO ()
fence = atomically (return ())

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  answer <- newEmptyMVar
  writer <- forkIO $ writeIORef x 1
  reader <- forkIO $ do
    a <- readIORef x
    fence
    b <- readIORef y
    putMVar answer (a, b)
  writeIORef y 1
  fence
  c <- readIORef x
  (a, b) <- takeMVar answer
  print (a, b, c)
