-- While the lock is taken the invariant would block, and so says nothing.
-- verify => none
import Control.Concurrent
import Control.Concurrent.Async
import Test.Heddle

main :: IO ()
main = withInvariant (fmap even . readMVar)

withInvariant :: (MVar Int -> IO Bool) -> IO ()
withInvariant holds = do
  count <- newMVar 0
  invariant "fine" (holds count)
  replicateConcurrently_ 2 (modifyMVar_ count (return . (+ 2)))
