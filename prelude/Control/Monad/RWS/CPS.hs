{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}
-- | The reader-writer-state monad that runs in constant space, with its classes.
module Control.Monad.RWS.CPS (module Exports) where

import Control.Monad.Error.Class (MonadError (..))
import Control.Monad.RWS.Class as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.RWS.CPS as Exports
  (RWS, RWST, evalRWS, evalRWST, execRWS, execRWST, mapRWS, mapRWST, runRWS, runRWST, rws, rwsT, withRWS, withRWST)
import qualified Control.Monad.Trans.RWS.CPS as CPS

instance (Monoid w, Monad m) => MonadReader r (RWST r w s m) where
  ask = CPS.ask
  local = CPS.local

instance (Monoid w, Monad m) => MonadWriter w (RWST r w s m) where
  writer = CPS.writer
  listen = CPS.listen
  pass = CPS.pass

instance (Monoid w, Monad m) => MonadState s (RWST r w s m) where
  state = CPS.state

instance (Monoid w, Monad m) => MonadRWS r w s (RWST r w s m)

instance (Monoid w, MonadError e m) => MonadError e (RWST r w s m) where
  throwError = lift . throwError
  catchError = CPS.liftCatch catchError
