-- | Waiting for the first, or both, of several asynchronous actions.
module Heddle.Async.Wait
  ( waitAny, waitAnySTM, waitAnyCatch, waitAnyCatchSTM, waitAnyCancel, waitAnyCatchCancel
  , waitEither, waitEitherSTM, waitEither_, waitEitherSTM_, waitEitherCatch, waitEitherCatchSTM
  , waitEitherCancel, waitEitherCatchCancel, waitBoth, waitBothSTM
  ) where

import Control.Exception
import Control.Monad (void)
import Control.Monad.STM
import Heddle.Async.Handle

type Outcome a = Either SomeException a

firstOf :: (Async a -> STM b) -> [Async a] -> STM (Async a, b)
firstOf await = foldr (\child others -> ((,) child <$> await child) `orElse` others) retry

-- | A deadlock wakes the children too, so a second attempt sees how they ended.
patiently :: STM a -> IO a
patiently await = atomically await `catch` \BlockedIndefinitelyOnSTM -> atomically await

waitAnySTM :: [Async a] -> STM (Async a, a)
waitAnySTM = firstOf waitSTM

waitAnyCatchSTM :: [Async a] -> STM (Async a, Outcome a)
waitAnyCatchSTM = firstOf waitCatchSTM

waitAny, waitAnyCancel :: [Async a] -> IO (Async a, a)
waitAny = atomically . waitAnySTM
waitAnyCancel children = waitAny children `finally` mapM_ cancel children

waitAnyCatch, waitAnyCatchCancel :: [Async a] -> IO (Async a, Outcome a)
waitAnyCatch = atomically . waitAnyCatchSTM
waitAnyCatchCancel children = waitAnyCatch children `finally` mapM_ cancel children

waitEitherSTM :: Async a -> Async b -> STM (Either a b)
waitEitherSTM left right = (Left <$> waitSTM left) `orElse` (Right <$> waitSTM right)

waitEitherSTM_ :: Async a -> Async b -> STM ()
waitEitherSTM_ left right = void (waitEitherSTM left right)

waitEitherCatchSTM :: Async a -> Async b -> STM (Either (Outcome a) (Outcome b))
waitEitherCatchSTM left right = (Left <$> waitCatchSTM left) `orElse` (Right <$> waitCatchSTM right)

waitEither, waitEitherCancel :: Async a -> Async b -> IO (Either a b)
waitEither left right = atomically (waitEitherSTM left right)
waitEitherCancel left right = waitEither left right `finally` (cancel left >> cancel right)

waitEither_ :: Async a -> Async b -> IO ()
waitEither_ left right = atomically (waitEitherSTM_ left right)

waitEitherCatch, waitEitherCatchCancel :: Async a -> Async b -> IO (Either (Outcome a) (Outcome b))
waitEitherCatch left right = patiently (waitEitherCatchSTM left right)
waitEitherCatchCancel left right = waitEitherCatch left right `finally` (cancel left >> cancel right)

-- | Fails as soon as either does, even while the other is still running.
waitBothSTM :: Async a -> Async b -> STM (a, b)
waitBothSTM left right = (,) <$> (waitSTM left `orElse` (waitSTM right >> retry)) <*> waitSTM right

waitBoth :: Async a -> Async b -> IO (a, b)
waitBoth left right = patiently (waitBothSTM left right)
