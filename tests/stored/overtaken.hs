-- outputs: 0 42
-- A branch does not hold a read back.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [payload, ready] <- replicateM 2 (newIORef (0 :: Int))
  _ <- forkIO (writeIORef payload 42 >> writeRelease ready 1)
  let wait = readIORef ready >>= \seen -> when (seen == 0) wait
  wait >> readIORef payload >>= print
