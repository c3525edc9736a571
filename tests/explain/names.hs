-- Variables and threads have names from patterns, and from the top level.
import Control.Concurrent
import Control.Monad
import Data.IORef
import System.IO.Unsafe

total :: IORef Int
total = unsafePerformIO (newIORef 0)
{-# NOINLINE total #-}

main :: IO ()
main = do
  [left, right] <- replicateM 2 newEmptyMVar
  [alice, bob] <- forM [left, right] $ \done -> forkIO (modifyIORef total (+ 1) >> putMVar done ())
  mapM_ takeMVar [left, right]
  count <- readIORef total
  when (count /= 2) $
    error "an update was lost"
