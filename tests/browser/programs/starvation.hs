-- A test-and-set lock keeps threads apart, but may pass one over for ever.
import Control.Concurrent
import Control.Monad
import Data.IORef
import Test.Heddle

main :: IO ()
main = do
  locked <- newIORef False
  let acquire = atomicModifyIORef' locked (\was -> (True, was)) >>= \was -> when was acquire
      work = forever (eventually "the lock" acquire >> atomicWriteIORef locked False)
  rival <- forkIO work
  work
