-- faults: none
-- A lock that spins on a plain read, taken for ever.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [lock, inside] <- replicateM 2 (newIORef False)
  let acquire = readIORef lock >>= \held -> if held then acquire else compareAndSwap lock False True >>= (`unless` acquire)
      worker = forever $ do
        acquire
        readIORef inside >>= (`when` error "two inside")
        mapM_ (writeIORef inside) [True, False]
        writeRelease lock False
  forkIO worker >> worker
