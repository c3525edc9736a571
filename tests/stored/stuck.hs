import Control.Concurrent
import Control.Monad
import Data.IORef

main = do
  mode <- newIORef (0 :: Int)
  _ <- forkIO (writeIORef mode 1 >> writeIORef mode 2)
  seen <- readIORef mode
  when (seen == 1) (newEmptyMVar >>= takeMVar)
  when (seen == 2) (forever (readIORef mode))
  putStrLn "early"
