-- Store buffering, with fences. Each thread waits for its write to reach memory
-- before it reads, so no machine prints (0,0).
import Control.Concurrent
import Control.Concurrent.STM
import Data.IORef

fence :: IO ()
fence = atomically (return ())

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  answer <- newEmptyMVar
  child <- forkIO $ do
    writeIORef y 1
    fence
    readIORef x >>= putMVar answer
  writeIORef x 1
  fence
  mine <- readIORef y
  theirs <- takeMVar answer
  print (mine, theirs)
