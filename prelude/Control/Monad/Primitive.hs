{-# LANGUAGE TypeFamilies, Unsafe #-}
-- | The part of the primitive package that the types of mutable vectors mention, and the ways between such monads.
module Control.Monad.Primitive
  ( PrimMonad (PrimState), RealWorld, MonadPrim, PrimBase
  , stToPrim, ioToPrim, primToPrim, primToST, primToIO, unsafeSTToPrim, unsafeIOToPrim, unsafePrimToST, unsafePrimToIO
  ) where

import Control.Monad.ST (ST)
import Control.Monad.ST.Unsafe
import Heddle.Vector.Monad
import Unsafe.Coerce (unsafeCoerce)

type MonadPrim s m = (PrimMonad m, s ~ PrimState m)

-- | The monads at the bottom.
class PrimMonad m => PrimBase m where
  primToST :: m a -> ST (PrimState m) a

instance PrimBase IO where primToST = unsafeIOToST
instance PrimBase (ST s) where primToST = id

stToPrim :: PrimMonad m => ST (PrimState m) a -> m a
stToPrim action = atBottom action (unsafeSTToIO action)

ioToPrim :: (PrimMonad m, PrimState m ~ RealWorld) => IO a -> m a
ioToPrim = unsafeIOToPrim

primToPrim :: (PrimBase base, PrimMonad m, PrimState base ~ PrimState m) => base a -> m a
primToPrim = stToPrim . primToST

primToIO :: (PrimBase m, PrimState m ~ RealWorld) => m a -> IO a
primToIO = unsafePrimToIO

unsafeSTToPrim :: PrimMonad m => ST s a -> m a
unsafeSTToPrim = stToPrim . unsafeCoerce

unsafeIOToPrim :: PrimMonad m => IO a -> m a
unsafeIOToPrim action = atBottom (unsafeIOToST action) action

unsafePrimToST :: PrimBase m => m a -> ST s a
unsafePrimToST = unsafeCoerce . primToST

unsafePrimToIO :: PrimBase m => m a -> IO a
unsafePrimToIO = unsafeSTToIO . primToST
