{-# LANGUAGE FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}
-- | Monads that choose a value by how its consequences rank, at any depth of a transformer stack.
module Control.Monad.Select (MonadSelect (..)) where

import Control.Monad.Trans.Class (lift)
import Control.Monad.Trans.Cont (ContT)
import Control.Monad.Trans.Except (ExceptT)
import Control.Monad.Trans.Identity (IdentityT)
import Control.Monad.Trans.Maybe (MaybeT)
import Control.Monad.Trans.Reader (ReaderT)
import Control.Monad.Trans.Select (SelectT)
import qualified Control.Monad.Trans.Select as Select
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import Data.Functor.Identity (Identity)

class Monad m => MonadSelect r m | m -> r where
  select :: ((a -> r) -> a) -> m a

instance MonadSelect r (SelectT r Identity) where select = Select.select
instance MonadSelect r m => MonadSelect r (ContT c m) where select = lift . select
instance MonadSelect r m => MonadSelect r (ExceptT e m) where select = lift . select
instance MonadSelect r m => MonadSelect r (IdentityT m) where select = lift . select
instance MonadSelect r m => MonadSelect r (MaybeT m) where select = lift . select
instance MonadSelect r m => MonadSelect r (ReaderT e m) where select = lift . select
instance MonadSelect r m => MonadSelect r (Lazy.StateT s m) where select = lift . select
instance MonadSelect r m => MonadSelect r (Strict.StateT s m) where select = lift . select
