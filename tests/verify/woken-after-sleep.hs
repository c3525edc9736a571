-- A fair schedule wakes main, which then ends the wait.
-- verify => none
-- verify --model relaxed => none
import Control.Concurrent
import Control.Monad
import Data.IORef
import Test.Heddle

main :: IO ()
main = do
  ready <- newIORef False
  done <- newEmptyMVar
  let wait = readIORef ready >>= \seen -> unless seen wait
  _ <- forkIO (eventually "ready" wait >> putMVar done ())
  threadDelay 1000
  writeIORef ready True
  takeMVar done
