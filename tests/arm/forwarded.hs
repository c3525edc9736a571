-- outputs: (0,0) (0,1) (1,1)
-- An acquire reads an own write whose value came from the flag, so it is made after the read of the flag.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y, z] <- replicateM 3 (newIORef (0 :: Int))
  _ <- forkIO (writeIORef x 1 >> writeRelease y 1)
  readIORef y >>= writeIORef z
  ((,) <$> readAcquire z <*> readIORef x) >>= print
