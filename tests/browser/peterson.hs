-- Peterson's lock. A thread says that it wants the lock, gives way, and waits
-- while the other wants it and has the turn. Two threads add 1 under the lock.
--
-- It is right on sc. On tso both can read while their own wish is still in the
-- store buffer, so both go in, and the count is 1. `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.IORef

main, mended :: IO ()
main = peterson (return ())
mended = peterson (atomically (return ()))

peterson :: IO () -> IO ()
peterson fence = do
  wants0 <- newIORef False
  wants1 <- newIORef False
  turn <- newIORef (0 :: Int)
  count <- newIORef (0 :: Int)
  done <- newEmptyMVar
  let increment mine theirs other = do
        writeIORef mine True
        fence -- for pso: the wish comes before giving way
        writeIORef turn other
        fence -- for tso: both come before the reads
        let wait = do
              isWanted <- readIORef theirs
              whose <- readIORef turn
              when (isWanted && whose == other) wait
        wait
        fence -- for relaxed: no stale count
        modifyIORef' count (+ 1)
        fence -- for pso: the count comes before the release
        writeIORef mine False
  child <- forkIO $ increment wants1 wants0 0 >> putMVar done ()
  increment wants0 wants1 1
  takeMVar done
  readIORef count >>= print
