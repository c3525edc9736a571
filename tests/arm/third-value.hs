-- outputs: (0,0) (0,1) (2,0)
-- The write is made for 0 and for 1, but the read can also return 2, so the write depends on it.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef (0 :: Int))
  _ <- forkIO (writeIORef x 2)
  let first = readIORef x >>= \seen -> seen <$ when (seen /= 2) (writeIORef y 1)
      second = readIORef y >>= \seen -> seen <$ when (seen == 1) (writeIORef x 1)
  concurrently first second >>= print
