-- faults: exception
-- The second read of the version may overtake the reads of the data.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [version, a, b] <- replicateM 3 (newIORef (0 :: Int))
  _ <- forkIO (mapM_ (uncurry atomicWriteIORef) [(version, 1), (a, 1), (b, 1), (version, 2)])
  before <- readAcquire version
  pair <- mapM readIORef [a, b]
  after <- readAcquire version
  when (even before && before == after && pair `notElem` [[0, 0], [1, 1]]) (error "torn")
