-- Two plus two writes (2+2W). Each thread writes 1 to one variable and then 2 to
-- the other. For both to end as 1, (1,1), a thread's second write must overtake
-- its first, as it can on pso.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  done <- newEmptyMVar
  child <- forkIO $ do
    writeIORef y 1
    writeIORef x 2
    putMVar done ()
  writeIORef x 1
  writeIORef y 2
  takeMVar done
  finalX <- readIORef x
  finalY <- readIORef y
  print (finalX, finalY)
