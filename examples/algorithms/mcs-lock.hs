-- The MCS queue lock, after Mellor-Crummey and Scott. A thread swaps its node into the tail,
-- links it behind the one that was there, and spins on its own. Two threads take it for ever.
--
-- A holder that sees no link may still have a successor, who has swapped but not yet linked.
-- Here it leaves anyway, and that successor starves. `--entry mended` waits for the link.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Test.Heddle

data Node = Node {isWaiting :: IORef Bool, next :: IORef (Maybe Node)} deriving (Eq)

main, mended :: IO ()
main = mcs (\_ -> return Nothing)
mended = mcs awaitLink
  where awaitLink own = readAcquire (next own) >>= maybe (awaitLink own) (return . Just)

mcs :: (Node -> IO (Maybe Node)) -> IO ()
mcs lateSuccessor = do
  queueTail <- newIORef Nothing
  let spin own = readAcquire (isWaiting own) >>= \waits -> when waits (spin own)
      acquire own = do
        writeIORef (next own) Nothing
        writeIORef (isWaiting own) True
        predecessor <- atomicModifyIORef' queueTail (\lastNode -> (Just own, lastNode))
        forM_ predecessor $ \node -> writeRelease (next node) (Just own) >> spin own
      release own = do
        linked <- readAcquire (next own)
        isLast <- if linked == Nothing then compareAndSwap queueTail (Just own) Nothing else return False
        unless isLast $ do
          successor <- maybe (lateSuccessor own) (return . Just) linked
          forM_ successor $ \node -> writeRelease (isWaiting node) False
      worker = do
        own <- Node <$> newIORef False <*> newIORef Nothing
        forever $ do
          eventually "enter" (acquire own)
          exclusive "the critical section" (return ())
          release own
          threadDelay 1000
  child <- forkIO worker
  worker
