{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on threads, exceptions and transactions.
module Heddle.Unboxed.Control where

import Control.Monad (void)
import GHC.Conc (par)
import Heddle.Exception (SomeException, raise)
import Heddle.IO
import Heddle.Prim (unsafeCoerce)
import Heddle.ST (RealWorld)
import Heddle.STM
import Heddle.Thread (forkIO, forkOn, myThreadId, threadDelay, throwTo, yield)
import Heddle.Unboxed
import Heddle.Unboxed.Action

type Step a = STRep RealWorld a

unsafeCoerce# :: a -> b
unsafeCoerce# = unsafeCoerce

proxy# :: Proxy# a
proxy# = Proxy#

realWorld# :: State# RealWorld
realWorld# = InPureCode

runRW# :: (State# RealWorld -> a) -> a
runRW# step = step InPureCode

seq#, spark# :: a -> State# s -> (# State# s, a #)
seq# x = fromIO (evaluate x)
spark# x state = x `par` (# state, x #)

par# :: a -> Int#
par# x = x `par` 1#

touch# :: a -> State# s -> State# s
touch# _ state = state

noDuplicate# :: State# s -> State# s
noDuplicate# state = state

-- * Threads

fork# :: Forkable job => job -> Step ThreadId#
fork# job = fromIO (fmap ThreadId# (forkIO (asAction job)))

forkOn# :: Forkable job => Int# -> job -> Step ThreadId#
forkOn# (Int# core) job = fromIO (fmap ThreadId# (forkOn core (asAction job)))

-- | In GHC an action is a function of the state, so either may be forked.
class Forkable job where
  asAction :: job -> IO ()

instance Forkable (IO a) where
  asAction = void

instance (state ~ State# RealWorld, result ~ (# State# RealWorld, a #)) => Forkable (state -> result) where
  asAction step = void (IO step)

myThreadId# :: Step ThreadId#
myThreadId# state = fromIO (fmap ThreadId# myThreadId) state

yield# :: State# RealWorld -> State# RealWorld
yield# state = fromIO_ yield state

delay# :: Int# -> State# s -> State# s
delay# (Int# microseconds) = fromIO_ (threadDelay microseconds)

killThread# :: ThreadId# -> SomeException -> State# RealWorld -> State# RealWorld
killThread# (ThreadId# thread) exception = fromIO_ (throwTo thread exception)

-- * Exceptions

raise# :: SomeException -> a
raise# = raise

raiseIO# :: SomeException -> Step a
raiseIO# exception = fromIO (raiseIO exception)

catch# :: Step a -> (SomeException -> Step a) -> Step a
catch# body handler = fromIO (catchAny (IO body) (\exception -> IO (handler exception)))

maskAsyncExceptions#, maskUninterruptible#, unmaskAsyncExceptions# :: Step a -> Step a
maskAsyncExceptions# body = fromIO (withMask 1 (IO body))
maskUninterruptible# body = fromIO (withMask 2 (IO body))
unmaskAsyncExceptions# body = fromIO (withMask 0 (IO body))

-- | GHC gives 1 for an uninterruptible mask, and 3 for an interruptible one.
getMaskingState# :: Step Int#
getMaskingState# state = fromIO (fmap (\level -> Int# ([0, 3, 1] !! level)) getMask) state

-- * Transactions

atomically# :: Step a -> Step a
atomically# body = fromIO (atomically (STM body))

retry# :: Step a
retry# state = case retry of STM step -> step state

catchRetry# :: Step a -> Step a -> Step a
catchRetry# first second = case STM first `orElse` STM second of STM step -> step

catchSTM# :: Step a -> (SomeException -> Step a) -> Step a
catchSTM# body handler = case catchSTM (STM body) (\exception -> STM (handler exception)) of STM step -> step
