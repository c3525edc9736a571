-- Coherence of two reads (CoRR). Can a thread see the new value and then the old
-- one, (1,0)? On no machine: even a stale cache never goes backwards.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  writer <- forkIO $ writeIORef x 1
  first <- readIORef x
  second <- readIORef x
  print (first, second)
