-- A thread that spins for ever on its own hides nothing that the others do, and is no livelock.
import Control.Concurrent
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  idle <- newIORef ()
  flag <- newIORef False
  _ <- forkIO (forever (readIORef idle))
  _ <- forkIO (writeIORef flag True)
  readIORef flag >>= print
