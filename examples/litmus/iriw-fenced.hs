-- IRIW, with fences. Each reader empties its cache between its reads, so both go
-- by the order in which memory took the writes.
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
  writerX <- forkIO $ writeIORef x 1
  writerY <- forkIO $ writeIORef y 1
  reader <- forkIO $ do
    c <- readIORef y
    fence
    d <- readIORef x
    putMVar answer (c, d)
  a <- readIORef x
  fence
  b <- readIORef y
  (c, d) <- takeMVar answer
  print (a, b, c, d)
