-- The S shape, with fences. The child's fence puts x in memory before y. Main's
-- does nothing on heddle's machines; it is what Arm would need.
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
    writeIORef x 2
    fence
    writeIORef y 1
    putMVar done ()
  seen <- readIORef y
  fence
  writeIORef x 1
  takeMVar done
  finalX <- readIORef x
  print (seen, finalX)
