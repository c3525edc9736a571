{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on references, @MVar@s and @TVar@s.
module Heddle.Unboxed.Variable where

import Control.Concurrent.MVar
import Data.IORef
import Data.STRef
import Heddle.IO (unsafePerformIO)
import Heddle.Prim (unsafeCoerce)
import Heddle.STM
import Heddle.Unboxed
import Heddle.Unboxed.Action
import Heddle.Unboxed.Number (truth)

foreign import prim "sameTerm" sameTerm :: a -> a -> Bool

reallyUnsafePtrEquality# :: a -> a -> Int#
reallyUnsafePtrEquality# x y = truth (sameTerm x y)

-- * References

-- | One that pure code makes may reach any thread, as if 'unsafePerformIO' had made it.
newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)
newMutVar# x state = fromIO (fmap MutVar# create) state
  where
    create = case state of
      InIO -> newIORef x
      InST -> unsafeCoerce (newSTRef x)
      InPureCode -> return $! unsafePerformIO (newIORef x)

readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)
readMutVar# (MutVar# reference) InIO = fromIO (readIORef reference) InIO
readMutVar# variable state = fromST (readSTRef (STRef variable)) state

writeMutVar# :: MutVar# s a -> a -> State# s -> State# s
writeMutVar# (MutVar# reference) x InIO = fromIO_ (writeIORef reference x) InIO
writeMutVar# variable x state = case fromST (writeSTRef (STRef variable) x) state of (# after, _ #) -> after

sameMutVar# :: MutVar# s a -> MutVar# s a -> Int#
sameMutVar# (MutVar# one) (MutVar# other) = truth (one == other)

-- | One atomic step. A state thread has nobody to race with.
update :: MutVar# s a -> (a -> (a, b)) -> State# s -> (# State# s, b #)
update variable change InST = case readMutVar# variable InST of
  (# state, old #) -> case change old of (new, result) -> (# writeMutVar# variable new state, result #)
update (MutVar# reference) change state = fromIO (atomicModifyIORef reference change) state

-- | Gives 0 and the new value if it has stored it, or else 1 and the value that it found. Unlike GHC's, it evaluates
-- the two values that it compares, because an atomic update leaves a new thunk in the reference.
casMutVar# :: MutVar# s a -> a -> a -> State# s -> (# State# s, Int#, a #)
casMutVar# variable expected new state = case update variable swap state of
  (# after, Nothing #) -> (# after, 0#, new #)
  (# after, Just found #) -> (# after, 1#, found #)
  where
    swap found = if found `seq` expected `seq` sameTerm found expected then (new, Nothing) else (found, Just found)

-- | The function gives a record, whose first field is the new value. Here that must be a pair.
atomicModifyMutVar2# :: MutVar# s a -> (a -> (a, b)) -> State# s -> (# State# s, a, (a, b) #)
atomicModifyMutVar2# variable change state =
  case update variable (\old -> let pair = change old in (fst pair, (old, pair))) state of
    (# after, (old, pair) #) -> (# after, old, pair #)

atomicModifyMutVar# :: MutVar# s a -> (a -> (a, b)) -> State# s -> (# State# s, b #)
atomicModifyMutVar# variable change state = case atomicModifyMutVar2# variable change state of
  (# after, _, pair #) -> (# after, snd pair #)

atomicModifyMutVar_# :: MutVar# s a -> (a -> a) -> State# s -> (# State# s, a, a #)
atomicModifyMutVar_# variable change state = case atomicModifyMutVar2# variable (\old -> (change old, ())) state of
  (# after, old, pair #) -> (# after, old, fst pair #)

-- * MVars

newMVar# :: State# s -> (# State# s, MVar# s a #)
newMVar# state = fromIO (fmap MVar# newEmptyMVar) state

takeMVar#, readMVar# :: MVar# s a -> State# s -> (# State# s, a #)
takeMVar# (MVar# box) = fromIO (takeMVar box)
readMVar# (MVar# box) = fromIO (readMVar box)

putMVar# :: MVar# s a -> a -> State# s -> State# s
putMVar# (MVar# box) x = fromIO_ (putMVar box x)

tryTakeMVar#, tryReadMVar# :: MVar# s a -> State# s -> (# State# s, Int#, a #)
tryTakeMVar# (MVar# box) = flagged (tryTakeMVar box)
tryReadMVar# (MVar# box) = flagged (tryReadMVar box)

flagged :: IO (Maybe a) -> State# s -> (# State# s, Int#, a #)
flagged attempt state = case fromIO attempt state of
  (# after, Just x #) -> (# after, 1#, x #)
  (# after, Nothing #) -> (# after, 0#, error "the MVar was empty" #)

tryPutMVar# :: MVar# s a -> a -> State# s -> (# State# s, Int# #)
tryPutMVar# (MVar# box) x = fromIO (fmap truth (tryPutMVar box x))

isEmptyMVar# :: MVar# s a -> State# s -> (# State# s, Int# #)
isEmptyMVar# (MVar# box) = fromIO (fmap truth (isEmptyMVar box))

sameMVar# :: MVar# s a -> MVar# s a -> Int#
sameMVar# (MVar# one) (MVar# other) = truth (one == other)

-- * TVars

newTVar# :: a -> State# s -> (# State# s, TVar# s a #)
newTVar# x = fromIO (fmap TVar# (newTVarIO x))

readTVar#, readTVarIO# :: TVar# s a -> State# s -> (# State# s, a #)
readTVar# (TVar# variable) = fromIO (unsafeCoerce (readTVar variable))
readTVarIO# (TVar# variable) = fromIO (readTVarIO variable)

writeTVar# :: TVar# s a -> a -> State# s -> State# s
writeTVar# (TVar# variable) x = fromIO_ (unsafeCoerce (writeTVar variable x))

sameTVar# :: TVar# s a -> TVar# s a -> Int#
sameTVar# (TVar# one) (TVar# other) = truth (one == other)
