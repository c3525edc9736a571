-- The R shape, with fences. Main's fence is enough on tso. The child's keeps its
-- writes in order on pso.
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
    writeIORef x 1
    fence
    writeIORef y 1
    putMVar done ()
  writeIORef y 2
  fence
  seen <- readIORef x
  takeMVar done
  finalY <- readIORef y
  print (finalY, seen)
