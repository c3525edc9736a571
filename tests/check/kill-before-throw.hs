-- Leaving a catch by an exception is a step too: a kill can land between the last action and the throw.
import Control.Concurrent
import Control.Exception
import Data.IORef

main :: IO ()
main = do
  started <- newIORef False
  done <- newEmptyMVar
  let work = atomicWriteIORef started True >> evaluate (1 `div` (0 :: Int))
  worker <- forkFinally work (putMVar done . either show show)
  killThread worker
  cause <- takeMVar done
  hasStarted <- atomicModifyIORef started (\now -> (now, now))
  print (hasStarted, cause)
