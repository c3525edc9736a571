-- The S shape. If main sees y = 1, the child has already written x, so surely
-- main's x := 1 is the last? On pso the child's write can arrive late and
-- overwrite it: (1,2).
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  done <- newEmptyMVar
  child <- forkIO $ do
    writeIORef x 2
    writeIORef y 1
    putMVar done ()
  seen <- readIORef y
  writeIORef x 1
  takeMVar done
  finalX <- readIORef x
  print (seen, finalX)
