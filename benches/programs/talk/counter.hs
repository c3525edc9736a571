-- Four threads add to one counter.
import Control.Concurrent.Async
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  count <- newIORef (0 :: Int)
  replicateConcurrently_ 4 (replicateM_ 1000000 (atomicModifyIORef' count (\n -> (n + 1, ()))))
  readIORef count >>= print
