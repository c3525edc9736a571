-- A semaphore of one unit protects a plain counter.
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  permit <- newQSem 1
  count <- newIORef (0 :: Int)
  done <- newEmptyMVar
  replicateM_ 3 $ forkIO $ do
    bracket_ (waitQSem permit) (signalQSem permit) (modifyIORef count (+ 1))
    putMVar done ()
  replicateM_ 3 (takeMVar done)
  readIORef count >>= print
