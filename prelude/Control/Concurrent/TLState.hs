{-# LANGUAGE RankNTypes, Trustworthy #-}
-- | State that only the thread which made it may use (SC-Haskell, section 6.3).
--
-- One comparison of thread identities admits any number of unfenced accesses.
module Control.Concurrent.TLState (TLState, newTLState, withTLState) where

import Control.Concurrent (ThreadId, myThreadId)
import Control.Exception (ErrorCall (..), throwIO)
import Control.Monad.ST
import Control.Monad.ST.Unsafe (unsafeSTToIO)

newtype TLState s = TLState ThreadId

-- | Makes a token with a fresh tag, and lets the function make the state that belongs to it.
newTLState :: (forall s. TLState s -> ST s b) -> IO b
newTLState setUp = myThreadId >>= \owner -> unsafeSTToIO (setUp (TLState owner))

-- | Runs the action, or throws if the calling thread did not make the token.
withTLState :: TLState s -> ST s b -> IO b
withTLState (TLState owner) action = do
  caller <- myThreadId
  if caller == owner
    then unsafeSTToIO action
    else throwIO (ErrorCall "withTLState: this state belongs to another thread")
