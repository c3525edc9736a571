-- | Monads in which an action can be given its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Function (fix)
import Data.Functor.Identity (Identity (..))
import Data.Monoid
import Data.Ord (Down (..))
import Heddle.Base (NonEmpty (..))
import Heddle.IO.Fix (fixIO)
import Heddle.Prim (ST)
import Heddle.ST (fixST)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . maybe (error "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (const (error "mfix Either: Left")) id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix ((->) r) where
  mfix f environment = fix (`f` environment)

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix = fixST

instance MonadFix NonEmpty where
  mfix f = case mfix (\x -> case f x of y :| ys -> y : ys) of xs -> head xs :| tail xs

instance MonadFix Down where mfix f = fix (f . getDown)
instance MonadFix Dual where mfix f = fix (f . getDual)
instance MonadFix Sum where mfix f = fix (f . getSum)
instance MonadFix Product where mfix f = fix (f . getProduct)
instance MonadFix First where mfix f = First (mfix (getFirst . f))
instance MonadFix Last where mfix f = Last (mfix (getLast . f))
instance MonadFix f => MonadFix (Alt f) where mfix f = Alt (mfix (getAlt . f))
instance MonadFix f => MonadFix (Ap f) where mfix f = Ap (mfix (getAp . f))
