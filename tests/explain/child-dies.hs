-- The worker dies if it gets there first, and main then waits in vain.
import Control.Concurrent
import Control.Concurrent.STM
import Data.IORef

main :: IO ()
main = do
  divisor <- newIORef (0 :: Int)
  result <- newTVarIO Nothing
  worker <- forkIO $ do
    n <- readIORef divisor
    atomically . writeTVar result . Just $! 12 `div` n
  writeIORef divisor 4
  atomically (readTVar result >>= maybe retry return) >>= print
