{-# LANGUAGE ExistentialQuantification #-}

-- | Throwing and catching exceptions.
module Control.Exception
  ( SomeException (SomeException), Exception (..), IOException, ArithException (..), ArrayException (..)
  , AssertionFailed (..), SomeAsyncException (..), AsyncException (..)
  , asyncExceptionToException, asyncExceptionFromException
  , NonTermination (..), NestedAtomically (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..)
  , Deadlock (..), NoMethodError (..), PatternMatchFail (..), RecConError (..), RecSelError (..), RecUpdError (..)
  , ErrorCall (.., ErrorCall), TypeError (..), AllocationLimitExceeded (..)
  , throw, throwIO, ioError, throwTo
  , catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust, evaluate, mapException
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, allowInterrupt, assert, bracket, bracket_, bracketOnError, finally, onException
  ) where

import Heddle.Exception
import Heddle.IO
import Heddle.IO.Error (IOException)
import Heddle.Thread (throwTo)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catchAny action (\exception -> foldr (offer exception) (raiseIO exception) handlers)
  where
    offer :: SomeException -> Handler b -> IO b -> IO b
    offer exception (Handler handler) others = maybe others handler (fromException exception)

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catch action (\exception -> maybe (throwIO exception) handler (select exception))

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (return . Left)

mapException :: (Exception e, Exception e') => (e -> e') -> a -> a
mapException f x = unsafePerformIO (evaluate x `catch` (throwIO . f))

allowInterrupt :: IO ()
allowInterrupt = interruptible interruptPoint

assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (const after) (const action)

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use =
  mask (\restore -> acquire >>= \resource -> restore (use resource) `onException` release resource)
