-- A lock-free stack, whose retry loop needs no bound.
import Control.Concurrent
import Control.Monad
import Data.IORef

push :: IORef [Int] -> Int -> IO ()
push stack item = do
  seen <- readIORef stack
  won <- atomicModifyIORef' stack (\now -> if now == seen then (item : seen, True) else (now, False))
  unless won (push stack item)

main :: IO ()
main = do
  stack <- newIORef []
  done <- newEmptyMVar
  forM_ [1, 2, 3] $ \item -> forkIO (push stack item >> putMVar done ())
  replicateM_ 3 (takeMVar done)
  readIORef stack >>= print
