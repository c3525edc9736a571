{-# LANGUAGE RankNTypes, Trustworthy #-}
-- | Locks that the type system ties to the state which they protect (SC-Haskell, section 6.2).
--
-- State tagged with a lock's @s@ can be reached only inside 'withMVarLock'. It is therefore free
-- of races, and its writes need no fences.
module Control.Concurrent.MVarLock (MVarLock, newMVarLock, withMVarLock) where

import Control.Concurrent.MVar
import Control.Monad.ST
import Control.Monad.ST.Unsafe (unsafeSTToIO)

newtype MVarLock s a = MVarLock (MVar a) deriving Eq

-- | Makes a lock with a fresh tag, and lets the function make the state that belongs to it.
newMVarLock :: a -> (forall s. MVarLock s a -> ST s b) -> IO b
newMVarLock value setUp = newMVar value >>= \var -> unsafeSTToIO (setUp (MVarLock var))

-- | Runs a transaction under the lock. An exception releases the lock with its old value.
withMVarLock :: MVarLock s a -> (a -> ST s (a, b)) -> IO b
withMVarLock (MVarLock var) transaction = modifyMVar var (unsafeSTToIO . transaction)
