-- | Monads whose contents can be paired off.
module Control.Monad.Zip (MonadZip (..)) where

import Control.Applicative (liftA2)
import Data.Functor.Identity
import qualified Data.List.NonEmpty as NonEmpty

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzip = mzipWith (,)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  mzipWith f lefts rights = uncurry f <$> mzip lefts rights
  munzip :: m (a, b) -> (m a, m b)
  munzip = NonEmpty.unzip

instance MonadZip [] where
  mzipWith = zipWith
  munzip = unzip

instance MonadZip NonEmpty.NonEmpty where
  mzipWith = NonEmpty.zipWith

instance MonadZip Maybe where
  mzipWith = liftA2

instance MonadZip Identity where
  mzipWith = liftA2
