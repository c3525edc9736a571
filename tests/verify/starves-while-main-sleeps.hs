-- Main counts as going on, since it changes nothing after its sleep.
-- verify => starvation
import Control.Concurrent
import Control.Monad
import Data.IORef
import Test.Heddle

main :: IO ()
main = do
  lock <- newIORef False
  let acquire = atomicModifyIORef' lock (\held -> (True, held)) >>= \held -> when held acquire
  replicateM_ 2 (forkIO (forever (eventually "lock" acquire >> atomicWriteIORef lock False)))
  threadDelay 1000000
