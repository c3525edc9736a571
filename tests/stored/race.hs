import Control.Concurrent
import Control.Concurrent.STM
import Data.IORef

main = do
  [payload, flag] <- mapM newIORef [0, 0 :: Int]
  (finished, replies) <- (,) <$> newTVarIO False <*> newChan
  _ <- forkIO $ do
    writeIORef payload 1
    writeIORef flag 1
    writeChan replies "sent"
    atomically (writeTVar finished True)
  seen <- (,) <$> readIORef flag <*> readIORef payload
  reply <- readChan replies
  atomically (readTVar finished >>= check)
  print (seen, reply)
