{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}
-- | The forerunner of "Control.Monad.Except", with its place in transformer stacks.
module Control.Monad.Error (module Exports) where

import Control.Monad.Error.Class as Exports (MonadError (..))
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans.Error as Exports (Error (..), ErrorT (..), mapErrorT)
import qualified Control.Monad.Trans.Error as Error
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import Control.Monad.Writer.Class
import Heddle.Transformer.Reexports as Exports

instance Monad m => MonadError e (ErrorT e m) where
  throwError = Error.throwError
  catchError = Error.catchError

instance MonadReader r m => MonadReader r (ErrorT e m) where
  ask = lift ask
  local = mapErrorT . local

instance MonadState s m => MonadState s (ErrorT e m) where
  state = lift . state

instance MonadWriter w m => MonadWriter w (ErrorT e m) where
  writer = lift . writer
  listen = mapErrorT (runExceptT . listen . ExceptT)
  pass = mapErrorT (runExceptT . pass . ExceptT)
