-- Coherence of two reads, with a fence. It changes nothing: every machine already
-- keeps the accesses to one location in order.
import Control.Concurrent
import Control.Concurrent.STM
import Data.IORef

fence :: IO ()
fence = atomically (return ())

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  writer <- forkIO $ writeIORef x 1
  first <- readIORef x
  fence
  second <- readIORef x
  print (first, second)
