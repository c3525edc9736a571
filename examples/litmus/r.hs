-- The R shape. If y ends as 2, main wrote it after both of the child's writes, so
-- surely main then reads x = 1? On tso its write can wait in the buffer while it
-- reads: (2,0).
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  done <- newEmptyMVar
  child <- forkIO $ do
    writeIORef x 1
    writeIORef y 1
    putMVar done ()
  writeIORef y 2
  seen <- readIORef x
  takeMVar done
  finalY <- readIORef y
  print (finalY, seen)
