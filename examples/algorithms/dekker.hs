-- Dekker's lock. If both threads want it, the one whose turn it is not stands
-- back until the other has finished. Two threads take it for ever.
--
-- Its first two steps are store buffering, so on tso both can go in.
-- `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Test.Heddle

main, mended :: IO ()
main = dekker (return ())
mended = dekker fence

dekker :: IO () -> IO ()
dekker order = do
  wants0 <- newIORef False
  wants1 <- newIORef False
  turn <- newIORef (0 :: Int)
  let worker mine theirs me = forever $ do
        let want = writeIORef mine True >> order
            isMyTurn = (== me) <$> readIORef turn
            awaitTurn = isMyTurn >>= \yes -> unless yes awaitTurn
            contend = do
              isWanted <- readIORef theirs
              when isWanted $ do
                mayInsist <- isMyTurn
                unless mayInsist $ writeIORef mine False >> awaitTurn >> want
                contend
        eventually "enter" (want >> contend)
        order
        exclusive "the critical section" (return ())
        order
        writeIORef turn (1 - me)
        writeIORef mine False
        threadDelay 1000
  child <- forkIO (worker wants1 wants0 1)
  worker wants0 wants1 0
