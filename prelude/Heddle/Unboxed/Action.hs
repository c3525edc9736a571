{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}

-- | Actions as functions of the state, and the constructors that GHC's modules show for actions and variables.
module Heddle.Unboxed.Action where

import Control.Concurrent.MVar (MVar)
import Data.IORef (IORef)
import Data.STRef (STRef)
import Heddle.IO (perform)
import Heddle.Prim (ST, STM, unsafeCoerce)
import Heddle.ST (RealWorld, unsafeSTToIO)
import Heddle.STM (TVar)
import Heddle.Thread (ThreadId)
import Heddle.Unboxed

type STRep s a = State# s -> (# State# s, a #)

-- | The action runs when the pair is computed. That is never in a thunk, so a memory model sees each of its steps.
-- Neither this nor 'toIO' is inlined, for the optimiser would take what it saw for pure code.
fromIO :: IO a -> STRep s a
fromIO action state = perform (action >>= \result -> return (# state, result #))
{-# NOINLINE fromIO #-}

fromIO_ :: IO () -> State# s -> State# s
fromIO_ action state = case fromIO action state of (# after, _ #) -> after

toIO :: State# s -> STRep s a -> IO a
toIO state step = return () >>= \_ -> case step state of (# _, result #) -> return result
{-# NOINLINE toIO #-}

fromST :: ST s a -> STRep s a
fromST action InIO = fromIO (unsafeSTToIO action) InIO
fromST action state = fromIO (unsafeCoerce action) state

pattern IO :: (State# RealWorld -> (# State# RealWorld, a #)) -> IO a
pattern IO step <- (fromIO -> step) where IO step = toIO InIO step

pattern ST :: STRep s a -> ST s a
pattern ST step <- (fromST -> step) where ST step = unsafeCoerce (toIO InST step)

pattern STM :: (State# RealWorld -> (# State# RealWorld, a #)) -> STM a
pattern STM step <- (fromIO . unsafeCoerce -> step) where STM step = unsafeCoerce (toIO InIO step)

unIO :: IO a -> State# RealWorld -> (# State# RealWorld, a #)
unIO = fromIO

newtype MutVar# s a = MutVar# (IORef a)
newtype MVar# s a = MVar# (MVar a)
newtype TVar# s a = TVar# (TVar a)
newtype ThreadId# = ThreadId# ThreadId

pattern STRef :: MutVar# s a -> STRef s a
pattern STRef variable <- (unsafeCoerce -> variable) where STRef variable = unsafeCoerce variable

pattern IORef :: STRef RealWorld a -> IORef a
pattern IORef reference <- (unsafeCoerce -> reference) where IORef reference = unsafeCoerce reference

pattern MVar :: MVar# RealWorld a -> MVar a
pattern MVar box <- (MVar# -> box) where MVar (MVar# box) = box

pattern TVar :: TVar# RealWorld a -> TVar a
pattern TVar variable <- (TVar# -> variable) where TVar (TVar# variable) = variable

pattern ThreadId :: ThreadId# -> ThreadId
pattern ThreadId thread <- (ThreadId# -> thread) where ThreadId (ThreadId# thread) = thread
