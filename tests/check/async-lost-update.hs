-- Waiting for an async publishes its writes, but does not make its update atomic.
import Control.Concurrent.Async
import Data.IORef

main :: IO ()
main = do
  total <- newIORef (0 :: Int)
  mapConcurrently_ (\amount -> modifyIORef total (+ amount)) [1, 10]
  readIORef total >>= print
