-- outputs: 7 42
-- A read whose index comes from another read is not made before that one.
import Data.Array.IO
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  cells <- newListArray (0, 1) [7, 0] :: IO (IOArray Int Int)
  top <- newIORef 0
  _ <- forkIO (writeArray cells 1 42 >> writeRelease top 1)
  readIORef top >>= readArray cells >>= print
