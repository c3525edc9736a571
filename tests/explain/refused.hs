-- When this read happens depends on the order of evaluation, which no memory model speaks of.
import Control.Concurrent
import Data.IORef
import System.IO.Unsafe

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  _ <- forkIO (writeIORef x 1)
  print (unsafePerformIO (readIORef x))
