-- Load buffering, with fences. They change nothing on heddle's machines, where a
-- write never overtakes an earlier read. They are what Arm would need.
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
  child <- forkIO $ do
    seen <- readIORef y
    fence
    writeIORef x 1
    putMVar answer seen
  mine <- readIORef x
  fence
  writeIORef y 1
  theirs <- takeMVar answer
  print (mine, theirs)
