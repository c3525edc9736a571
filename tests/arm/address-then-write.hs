-- outputs: (0,0) (0,1) (1,0)
-- A write stays after a read whose index is not known yet, and so after the read that gives the index.
import Data.Array.IO
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef 0)
  cells <- newArray (0, 1) () :: IO (IOArray Int ())
  let first = readIORef x >>= \seen -> seen <$ (readArray cells seen >> writeIORef y 1)
  concurrently first (readAcquire y <* writeIORef x 1) >>= print
