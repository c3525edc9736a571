-- The CLH queue lock, after Craig, Landin and Hagersten. A thread marks its node busy,
-- swaps it into the tail, and spins on the node that was there. Two threads take it for ever.
--
-- A successor may still be watching a released node, so its owner must not use it again.
-- Here it does, and both can spin for ever. In `--entry mended` it adopts its predecessor's.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Test.Heddle

-- | Whether its owner wants or holds the lock.
type Node = IORef Bool

main, mended :: IO ()
main = clh (\own _ -> own)
mended = clh (\_ predecessor -> predecessor)

clh :: (Node -> Node -> Node) -> IO ()
clh nextNode = do
  queueTail <- newIORef False >>= newIORef
  let await node = readAcquire node >>= \isBusy -> when isBusy (await node)
      worker own = do
        predecessor <- eventually "enter" $ do
          writeIORef own True
          predecessor <- atomicModifyIORef' queueTail (\lastNode -> (own, lastNode))
          predecessor <$ await predecessor
        exclusive "the critical section" (return ())
        writeRelease own False
        threadDelay 1000
        worker (nextNode own predecessor)
  child <- forkIO (newIORef False >>= worker)
  newIORef False >>= worker
