-- | Unbounded channels, as a linked stream of 'MVar's.
module Control.Concurrent.Chan
  (Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan) where

import Control.Concurrent.MVar
import Control.Exception (mask_)
import System.IO.Unsafe (unsafeInterleaveIO)

-- | A reader's position and the shared writing end. Each is also the lock on its end.
data Chan a = Chan !(MVar (Link a)) !(MVar (Link a)) deriving Eq

-- | Empty until the item at this position is written.
type Link a = MVar (Cell a)

data Cell a = Cell a !(Link a)

newChan :: IO (Chan a)
newChan = newEmptyMVar >>= \end -> Chan <$> newMVar end <*> newMVar end

writeChan :: Chan a -> a -> IO ()
writeChan (Chan _ writer) item = do
  newEnd <- newEmptyMVar
  -- Neither put can block, so once the lock is held nothing can interrupt.
  mask_ $ do
    end <- takeMVar writer
    putMVar end (Cell item newEnd)
    putMVar writer newEnd

readChan :: Chan a -> IO a
readChan (Chan reader _) = modifyMVar reader $ \position -> do
  Cell item next <- readMVar position
  return (next, item)

-- | A new reader, who sees only what is written from now on.
dupChan :: Chan a -> IO (Chan a)
dupChan (Chan _ writer) = (`Chan` writer) <$> (readMVar writer >>= newMVar)

getChanContents :: Chan a -> IO [a]
getChanContents channel = unsafeInterleaveIO ((:) <$> readChan channel <*> getChanContents channel)

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan channel = mapM_ (writeChan channel)
