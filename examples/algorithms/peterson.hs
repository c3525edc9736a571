-- Peterson's lock. A thread says that it wants the lock, gives way, and waits
-- while the other wants it and has the turn. Two threads take it for ever.
--
-- On sc it excludes, and starves nobody. On tso both can read while their own wish
-- is still in the store buffer, so both go in. `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Test.Heddle

main, mended :: IO ()
main = peterson (return ())
mended = peterson fence

peterson :: IO () -> IO ()
peterson order = do
  wants0 <- newIORef False
  wants1 <- newIORef False
  turn <- newIORef (0 :: Int)
  let worker mine theirs other = forever $ do
        let wait = do
              isWanted <- readIORef theirs
              whose <- readIORef turn
              when (isWanted && whose == other) wait
        eventually "enter" $ do
          writeIORef mine True
          order -- for pso: the wish comes before giving way
          writeIORef turn other
          order -- for tso: both come before the reads
          wait
        order -- for relaxed: the section reads nothing stale
        exclusive "the critical section" (return ())
        order -- for pso: the section's writes come before the release
        writeIORef mine False
        threadDelay 1000
  child <- forkIO (worker wants1 wants0 0)
  worker wants0 wants1 1
