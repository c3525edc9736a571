{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}
-- | The old list transformer, with its place in transformer stacks.
module Control.Monad.List (module Exports) where

import Control.Monad as Exports
import Control.Monad.Error.Class
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans as Exports
import Control.Monad.Trans.List as Exports

instance MonadError e m => MonadError e (ListT m) where
  throwError = lift . throwError
  catchError action handler = ListT (runListT action `catchError` (runListT . handler))

instance MonadReader r m => MonadReader r (ListT m) where
  ask = lift ask
  local = mapListT . local

instance MonadState s m => MonadState s (ListT m) where
  state = lift . state
