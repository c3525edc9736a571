-- Write-to-read causality (WRC). The relay sees x and then writes y. Can main see
-- y and still miss x, (1,1,0)? Only from a stale copy, on relaxed.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  answer <- newEmptyMVar
  writer <- forkIO $ writeIORef x 1
  relay <- forkIO $ do
    a <- readIORef x
    writeIORef y 1
    putMVar answer a
  b <- readIORef y
  c <- readIORef x
  a <- takeMVar answer
  print (a, b, c)
