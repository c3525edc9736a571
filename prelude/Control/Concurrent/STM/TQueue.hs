-- | Unbounded transactional queues, with amortised constant-time operations.
module Control.Concurrent.STM.TQueue
  ( TQueue, newTQueue, newTQueueIO, readTQueue, tryReadTQueue, flushTQueue
  , peekTQueue, tryPeekTQueue, writeTQueue, unGetTQueue, isEmptyTQueue
  ) where

import Control.Concurrent.STM.TVar
import Control.Monad (unless)
import Control.Monad.STM

-- | The front in order and the back reversed, so that a reader and a writer rarely conflict.
data TQueue a = TQueue !(TVar [a]) !(TVar [a]) deriving Eq

newTQueue :: STM (TQueue a)
newTQueue = TQueue <$> newTVar [] <*> newTVar []

newTQueueIO :: IO (TQueue a)
newTQueueIO = TQueue <$> newTVarIO [] <*> newTVarIO []

writeTQueue :: TQueue a -> a -> STM ()
writeTQueue (TQueue _ back) item = modifyTVar' back (item :)

unGetTQueue :: TQueue a -> a -> STM ()
unGetTQueue (TQueue front _) item = modifyTVar' front (item :)

readTQueue :: TQueue a -> STM a
readTQueue queue = tryReadTQueue queue >>= maybe retry return

tryReadTQueue :: TQueue a -> STM (Maybe a)
tryReadTQueue queue@(TQueue front _) = withFirst queue (\item rest -> Just item <$ writeTVar front rest)

peekTQueue :: TQueue a -> STM a
peekTQueue queue = tryPeekTQueue queue >>= maybe retry return

tryPeekTQueue :: TQueue a -> STM (Maybe a)
tryPeekTQueue queue = withFirst queue (\item _ -> return (Just item))

-- | Looks at the front, after refilling it if it is empty. The back is reversed only after the transaction:
-- one that waited for a long backlog would never commit while a writer kept adding to it.
withFirst :: TQueue a -> (a -> [a] -> STM (Maybe a)) -> STM (Maybe a)
withFirst (TQueue front back) use = readTVar front >>= \older -> case older of
  item : rest -> use item rest
  [] -> readTVar back >>= \newer -> case newer of
    [] -> return Nothing
    _ -> do
      let item : rest = reverse newer
      writeTVar back []
      writeTVar front (item : rest)
      use item rest
{-# INLINE withFirst #-}

-- | Takes everything, and never waits.
flushTQueue :: TQueue a -> STM [a]
flushTQueue (TQueue front back) = do
  older <- drain front
  newer <- drain back
  return (older ++ reverse newer)
  where
    drain half = readTVar half >>= \items -> items <$ unless (null items) (writeTVar half [])

isEmptyTQueue :: TQueue a -> STM Bool
isEmptyTQueue (TQueue front back) = do
  older <- readTVar front
  if null older then null <$> readTVar back else return False
