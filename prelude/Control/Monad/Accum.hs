{-# LANGUAGE FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}
-- | Monads whose output can be read back as it grows, at any depth of a transformer stack.
module Control.Monad.Accum (MonadAccum (..), looks) where

import Control.Monad.Trans.Accum (AccumT)
import qualified Control.Monad.Trans.Accum as Accum
import Control.Monad.Trans.Class (lift)
import Control.Monad.Trans.Cont (ContT)
import Control.Monad.Trans.Except (ExceptT)
import Control.Monad.Trans.Identity (IdentityT)
import Control.Monad.Trans.Maybe (MaybeT)
import Control.Monad.Trans.Reader (ReaderT)
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict

class (Monoid w, Monad m) => MonadAccum w m | m -> w where
  look :: m w
  look = accum (\w -> (w, mempty))
  add :: w -> m ()
  add w = accum (const ((), w))
  accum :: (w -> (a, w)) -> m a
  accum step = look >>= \before -> let (a, more) = step before in a <$ add more

looks :: MonadAccum w m => (w -> a) -> m a
looks view = view <$> look

instance (Monoid w, Monad m) => MonadAccum w (AccumT w m) where accum = Accum.accum
instance MonadAccum w m => MonadAccum w (ContT r m) where accum = lift . accum
instance MonadAccum w m => MonadAccum w (ExceptT e m) where accum = lift . accum
instance MonadAccum w m => MonadAccum w (IdentityT m) where accum = lift . accum
instance MonadAccum w m => MonadAccum w (MaybeT m) where accum = lift . accum
instance MonadAccum w m => MonadAccum w (ReaderT r m) where accum = lift . accum
instance MonadAccum w m => MonadAccum w (Lazy.StateT s m) where accum = lift . accum
instance MonadAccum w m => MonadAccum w (Strict.StateT s m) where accum = lift . accum
