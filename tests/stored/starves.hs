-- Main may try only while the other thread holds the lock.
import Control.Concurrent
import Control.Monad
import Data.IORef
import Test.Heddle

main :: IO ()
main = do
  lock <- newIORef False
  let acquire = atomicModifyIORef' lock (\held -> (True, held)) >>= \held -> when held acquire
  _ <- forkIO (forever (acquire >> atomicWriteIORef lock False))
  eventually "main gets the lock" acquire
