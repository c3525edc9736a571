-- outputs: (7,0) (7,42) (42,42)
-- The reader knows both variables, but it takes the one to read from a pointer.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [old, new] <- mapM newIORef [7, 0 :: Int]
  pointer <- newIORef old
  _ <- forkIO (writeIORef new 42 >> writeRelease pointer new)
  found <- readIORef pointer >>= readIORef
  direct <- readIORef new
  print (found, direct)
