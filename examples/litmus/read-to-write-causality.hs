-- Read-to-write causality (RWC). The reader sees x and not y, so x came first. Yet
-- main, after writing y, misses x: (1,0,0). A store buffer is enough, so tso
-- allows it.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  answer <- newEmptyMVar
  writer <- forkIO $ writeIORef x 1
  reader <- forkIO $ do
    a <- readIORef x
    b <- readIORef y
    putMVar answer (a, b)
  writeIORef y 1
  c <- readIORef x
  (a, b) <- takeMVar answer
  print (a, b, c)
