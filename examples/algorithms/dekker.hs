-- Dekker's lock. If both threads want it, the one whose turn it is not stands
-- back until the other has finished. Two threads add 1 under the lock.
--
-- Its first two steps are store buffering, so on tso both can go in, and the
-- count is 1. `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.IORef

main, mended :: IO ()
main = dekker (return ())
mended = dekker (atomically (return ()))

dekker :: IO () -> IO ()
dekker fence = do
  wants0 <- newIORef False
  wants1 <- newIORef False
  turn <- newIORef (0 :: Int)
  count <- newIORef (0 :: Int)
  done <- newEmptyMVar
  let increment mine theirs me = do
        let want = writeIORef mine True >> fence
            isMyTurn = (== me) <$> readIORef turn
            awaitTurn = isMyTurn >>= \yes -> unless yes awaitTurn
            contend = do
              isWanted <- readIORef theirs
              when isWanted $ do
                mayInsist <- isMyTurn
                unless mayInsist $ writeIORef mine False >> awaitTurn >> want
                contend
        want
        contend
        fence
        modifyIORef' count (+ 1)
        fence
        writeIORef turn (1 - me)
        writeIORef mine False
  child <- forkIO $ increment wants1 wants0 1 >> putMVar done ()
  increment wants0 wants1 0
  takeMVar done
  readIORef count >>= print
