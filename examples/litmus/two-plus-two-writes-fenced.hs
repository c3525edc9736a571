-- Two plus two writes, with fences. Each thread's writes reach memory in order, so
-- the very last write is a 2.
import Control.Concurrent
import Control.Concurrent.STM
import Data.IORef

fence :: IO ()
fence = atomically (return ())

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  done <- newEmptyMVar
  child <- forkIO $ do
    writeIORef y 1
    fence
    writeIORef x 2
    putMVar done ()
  writeIORef x 1
  fence
  writeIORef y 2
  takeMVar done
  finalX <- readIORef x
  finalY <- readIORef y
  print (finalX, finalY)
