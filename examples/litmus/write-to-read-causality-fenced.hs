-- Write-to-read causality, with fences. Main's fence drops its stale copy of x.
-- The relay's does nothing on heddle's machines; it is what Arm would need.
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
  writer <- forkIO $ writeIORef x 1
  relay <- forkIO $ do
    a <- readIORef x
    fence
    writeIORef y 1
    putMVar answer a
  b <- readIORef y
  fence
  c <- readIORef x
  a <- takeMVar answer
  print (a, b, c)
