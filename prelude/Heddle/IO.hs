{-# LANGUAGE NoImplicitPrelude, RankNTypes #-}

-- | Throwing, catching and masking exceptions in 'IO', and running 'IO' from pure code.
module Heddle.IO where

import Heddle.Base
import Heddle.Exception
import Heddle.Show

foreign import prim "evaluate" evaluate :: a -> IO a
foreign import prim "perform" perform :: IO a -> a
foreign import prim "unsafely" onOneCore :: IO a -> IO a
foreign import prim "raiseIO" raiseIO :: SomeException -> IO a
foreign import prim "catch" catchMasked :: IO a -> (SomeException -> IO a) -> IO a
foreign import prim "interruptPoint" interruptPoint :: IO ()
foreign import prim "getMask" getMask :: IO Int
foreign import prim "setMask" setMask :: Int -> IO ()

unsafePerformIO, unsafeDupablePerformIO :: IO a -> a
unsafePerformIO action = perform (onOneCore action)
{-# NOINLINE unsafePerformIO #-}
unsafeDupablePerformIO = unsafePerformIO

-- | The bind makes a fresh suspension each time that the result is run.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = return action >>= \delayed -> return (unsafePerformIO delayed)
{-# NOINLINE unsafeInterleaveIO #-}

-- | Feeds an action its own result. The action runs as a suspension, so looking too early is a loop.
unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO f = return f >>= \tie ->
  let finished = perform (fmap Just (tie result))
      Just result = finished
   in result <$ evaluate finished

-- * Catching

throwIO :: Exception e => e -> IO a
throwIO exception = raiseIO (toException exception)

catchAny :: IO a -> (SomeException -> IO a) -> IO a
catchAny action handler = do
  level <- getMask
  interruptPoint
  -- Under a mask the handler is a tail call, so a loop that retries from its handler does not grow the stack.
  catchMasked (action <* interruptPoint) (\exception -> case level of
    0 -> handler exception <* setMask 0
    _ -> handler exception)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchAny action (\exception -> maybe (raiseIO exception) handler (fromException exception))

try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (\exception -> return (Left exception))

onException :: IO a -> IO b -> IO a
onException action cleanUp = catchAny action (\exception -> cleanUp >> raiseIO exception)

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = mask (\restore -> do
  resource <- acquire
  result <- restore (use resource) `onException` release resource
  _ <- release resource
  return result)

finally :: IO a -> IO b -> IO a
finally action cleanUp = bracket (return ()) (\_ -> cleanUp) (\_ -> action)

-- * Masking

-- | In the order of the numbers that the primitives use.
data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

getMaskingState :: IO MaskingState
getMaskingState = getMask >>= \level -> case level of
  0 -> return Unmasked
  1 -> return MaskedInterruptible
  _ -> return MaskedUninterruptible

-- | After an exception it is the handler that puts the state back.
withMask :: Int -> IO a -> IO a
withMask level action = do
  outer <- getMask
  if outer == level then action else setMask level *> action <* setMask outer

mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask body = getMask >>= \outer -> withMask (max outer 1) (body (withMask outer))
uninterruptibleMask body = getMask >>= \outer -> withMask 2 (body (withMask outer))

mask_, uninterruptibleMask_, unsafeUnmask, interruptible :: IO a -> IO a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ action = withMask 2 action
unsafeUnmask action = withMask 0 action
interruptible action = getMask >>= \level -> if level == 1 then unsafeUnmask action else action
