-- Six threads take turns at a semaphore, and add to a top-level counter under its lock.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception
import Control.Monad
import System.IO.Unsafe (unsafePerformIO)

count :: MVar Int
count = unsafePerformIO (newMVar 0)
{-# NOINLINE count #-}

main :: IO ()
main = do
  places <- newQSem 2
  replicateConcurrently_ 6 . replicateM_ 80000 $
    bracket_ (waitQSem places) (signalQSem places) (modifyMVar_ count (\n -> return $! n + 1))
  readMVar count >>= print
