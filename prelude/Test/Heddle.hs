-- | Properties for @heddle verify@ to prove. None is a fence, so none hides the fault that it looks for.
module Test.Heddle (assertThat, invariant, exclusive, sometimes, eventually, choose, linearizable) where

import Control.Monad
import Data.IORef
import Heddle.Clock (monotonicClock)
import Heddle.Driver
import Heddle.Exception
import Heddle.IO
import Heddle.Property
import Heddle.Property.History (linearizable)
import Heddle.Random.Generator (RandomGen (next), mkStdGen)
import Heddle.Thread (ThreadId, myThreadId)

foreign import prim "watch" watch :: String -> IO () -> IO ThreadId
foreign import prim "beginLook" beginLook :: IO ()
foreign import prim "endLook" endLook :: IO ()

-- | Fails if false. Nothing can catch that.
assertThat :: String -> Bool -> IO ()
assertThat name holds = if holds then mark AssertionHeld name else failProperty Assertion name

-- | From now on this holds in every state. The action may only read, and sees memory at one instant. While it would
-- block, as in a @readMVar@ of a lock that is taken, it says nothing.
invariant :: String -> IO Bool -> IO ()
invariant name condition = isModelled >>= \modelled ->
  if modelled then label name >>= \text -> void (watch text look) else checkOnce
  where
    look = do
      beginLook
      holds <- catchMasked (condition >>= evaluate) (return . isBlocked)
      if holds then endLook >> look else failProperty Invariant name
    isBlocked exception
      | Just BlockedIndefinitelyOnMVar <- fromException exception = True
      | Just BlockedIndefinitelyOnSTM <- fromException exception = True
      | otherwise = False
    -- Other threads may write between its reads, so one failure proves nothing.
    checkOnce = replicateM 3 condition >>= \answers -> unless (or answers) (failProperty Invariant name)

-- | No two threads are inside sections of this name at once.
exclusive :: String -> IO a -> IO a
exclusive name action = isModelled >>= \modelled ->
  if modelled then section EnterExclusive LeaveExclusive name action else bracket enter leave (const action)
  where
    enter = do
      entry <- (,) name <$> myThreadId
      others <- atomicModifyIORef' occupied (\inside -> (entry : inside, inside))
      when (any (\other -> fst other == name && other /= entry) others) (failRun ("two threads are inside " ++ show name))
      return entry
    leave entry = atomicModifyIORef' occupied (\inside -> (uncurry (++) (drop 1 <$> break (== entry) inside), ()))

-- | Who is inside which section, where no model keeps track of that.
occupied :: IORef [(String, ThreadId)]
occupied = unsafePerformIO (newIORef [])
{-# NOINLINE occupied #-}

-- | On some schedule a call with this name is given 'True'.
sometimes :: String -> Bool -> IO ()
sometimes name holds = mark (if holds then Reached else NotReached) name

-- | On every fair schedule, the action ends once it has begun.
eventually :: String -> IO a -> IO a
eventually = section EnterEventually LeaveEventually

-- | Each element in turn; in a single run, any one.
choose :: [a] -> IO a
choose [] = errorWithoutStackTrace "Test.Heddle.choose: empty list"
choose options = do
  modelled <- isModelled
  index <- if modelled then chooseBelow count False else (`mod` count) . fst . next . mkStdGen . fromInteger <$> monotonicClock
  case drop index options of chosen : _ -> return chosen
  where count = length options
