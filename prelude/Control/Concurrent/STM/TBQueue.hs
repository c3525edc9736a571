-- | Bounded transactional queues: a writer waits while the queue is full.
module Control.Concurrent.STM.TBQueue
  ( TBQueue, newTBQueue, newTBQueueIO, readTBQueue, tryReadTBQueue, flushTBQueue, peekTBQueue
  , tryPeekTBQueue, writeTBQueue, unGetTBQueue, lengthTBQueue, isEmptyTBQueue, isFullTBQueue
  ) where

import Control.Concurrent.STM.TQueue
import Control.Concurrent.STM.TVar
import Control.Monad (unless)
import Control.Monad.STM
import Numeric.Natural (Natural)

data TBQueue a = TBQueue {items :: !(TQueue a), occupied :: !(TVar Integer), capacity :: !Integer}

instance Eq (TBQueue a) where
  left == right = items left == items right

newTBQueue :: Natural -> STM (TBQueue a)
newTBQueue limit = TBQueue <$> newTQueue <*> newTVar 0 <*> pure (toInteger limit)

newTBQueueIO :: Natural -> IO (TBQueue a)
newTBQueueIO limit = TBQueue <$> newTQueueIO <*> newTVarIO 0 <*> pure (toInteger limit)

reserveSlot :: TBQueue a -> STM ()
reserveSlot queue = do
  count <- readTVar (occupied queue)
  check (count < capacity queue)
  writeTVar (occupied queue) $! count + 1

writeTBQueue :: TBQueue a -> a -> STM ()
writeTBQueue queue item = reserveSlot queue >> writeTQueue (items queue) item

unGetTBQueue :: TBQueue a -> a -> STM ()
unGetTBQueue queue item = reserveSlot queue >> unGetTQueue (items queue) item

readTBQueue :: TBQueue a -> STM a
readTBQueue queue = tryReadTBQueue queue >>= maybe retry return

tryReadTBQueue :: TBQueue a -> STM (Maybe a)
tryReadTBQueue queue = do
  first <- tryReadTQueue (items queue)
  first <$ unless (null first) (modifyTVar' (occupied queue) (subtract 1))

flushTBQueue :: TBQueue a -> STM [a]
flushTBQueue queue = do
  count <- readTVar (occupied queue)
  if count == 0 then return [] else writeTVar (occupied queue) 0 >> flushTQueue (items queue)

peekTBQueue :: TBQueue a -> STM a
peekTBQueue = peekTQueue . items

tryPeekTBQueue :: TBQueue a -> STM (Maybe a)
tryPeekTBQueue = tryPeekTQueue . items

lengthTBQueue :: TBQueue a -> STM Natural
lengthTBQueue queue = fromInteger <$> readTVar (occupied queue)

isEmptyTBQueue :: TBQueue a -> STM Bool
isEmptyTBQueue = isEmptyTQueue . items

isFullTBQueue :: TBQueue a -> STM Bool
isFullTBQueue queue = (>= capacity queue) <$> readTVar (occupied queue)
