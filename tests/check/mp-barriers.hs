-- A write barrier and a read barrier pass a message on every machine.
import Control.Concurrent
import Data.Atomics
import Data.IORef

main :: IO ()
main = do
  message <- newIORef (0 :: Int)
  ready <- newIORef False
  _ <- forkIO (writeIORef message 1 >> writeBarrier >> writeIORef ready True)
  isReady <- readIORef ready
  loadLoadBarrier
  if isReady then readIORef message >>= print else return ()
