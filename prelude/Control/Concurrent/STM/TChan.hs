-- | Transactional channels, which can have several independent readers.
module Control.Concurrent.STM.TChan
  ( TChan, newTChan, newTChanIO, newBroadcastTChan, newBroadcastTChanIO, dupTChan, cloneTChan
  , readTChan, tryReadTChan, peekTChan, tryPeekTChan, writeTChan, unGetTChan, isEmptyTChan
  ) where

import GHC.Conc

-- | A reader's position and the shared writing end of a linked stream.
data TChan a = TChan !(TVar (Link a)) !(TVar (Link a)) deriving Eq

type Link a = TVar (Cell a)

data Cell a = Unwritten | Cell a !(Link a)

newTChan :: STM (TChan a)
newTChan = newTVar Unwritten >>= \end -> TChan <$> newTVar end <*> newTVar end

newTChanIO :: IO (TChan a)
newTChanIO = newTVarIO Unwritten >>= \end -> TChan <$> newTVarIO end <*> newTVarIO end

-- | A channel with no reader of its own, so that items nobody can read are not kept.
newBroadcastTChan :: STM (TChan a)
newBroadcastTChan = newTVar Unwritten >>= \end -> TChan <$> newTVar noReader <*> newTVar end

newBroadcastTChanIO :: IO (TChan a)
newBroadcastTChanIO = newTVarIO Unwritten >>= \end -> TChan <$> newTVarIO noReader <*> newTVarIO end

noReader :: a
noReader = error "reading from a TChan created by newBroadcastTChan; use dupTChan first"

-- | A new reader, who sees only what is written from now on.
dupTChan :: TChan a -> STM (TChan a)
dupTChan (TChan _ writer) = readerAt writer writer

-- | A new reader, who starts where the given one is.
cloneTChan :: TChan a -> STM (TChan a)
cloneTChan (TChan reader writer) = readerAt reader writer

readerAt :: TVar (Link a) -> TVar (Link a) -> STM (TChan a)
readerAt position writer = (`TChan` writer) <$> (readTVar position >>= newTVar)

writeTChan :: TChan a -> a -> STM ()
writeTChan (TChan _ writer) item = do
  end <- readTVar writer
  newEnd <- newTVar Unwritten
  writeTVar end $! Cell item newEnd
  writeTVar writer newEnd

readTChan :: TChan a -> STM a
readTChan channel = tryReadTChan channel >>= maybe retry return

tryReadTChan :: TChan a -> STM (Maybe a)
tryReadTChan (TChan reader _) = do
  cell <- readTVar reader >>= readTVar
  case cell of
    Unwritten -> return Nothing
    Cell item next -> Just item <$ writeTVar reader next

peekTChan :: TChan a -> STM a
peekTChan channel = tryPeekTChan channel >>= maybe retry return

tryPeekTChan :: TChan a -> STM (Maybe a)
tryPeekTChan (TChan reader _) = do
  cell <- readTVar reader >>= readTVar
  case cell of
    Unwritten -> return Nothing
    Cell item _ -> return (Just item)

unGetTChan :: TChan a -> a -> STM ()
unGetTChan (TChan reader _) item = readTVar reader >>= newTVar . Cell item >>= writeTVar reader

isEmptyTChan :: TChan a -> STM Bool
isEmptyTChan channel = null <$> tryPeekTChan channel
