-- Load buffering (LB). Each thread reads, and then writes what the other reads.
-- For (1,1), a read would have to see a write that is yet to be made. None of
-- heddle's machines allows that, though Arm and POWER do.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  answer <- newEmptyMVar
  child <- forkIO $ do
    seen <- readIORef y
    writeIORef x 1
    putMVar answer seen
  mine <- readIORef x
  writeIORef y 1
  theirs <- takeMVar answer
  print (mine, theirs)
