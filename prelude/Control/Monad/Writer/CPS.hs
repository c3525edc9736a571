{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}
-- | The writer monad that runs in constant space, with its classes.
module Control.Monad.Writer.CPS (module Exports) where

import Control.Monad.Error.Class (MonadError (..))
import Control.Monad.Reader.Class (MonadReader (..))
import Control.Monad.State.Class (MonadState (..))
import Control.Monad.Trans as Exports
import Control.Monad.Trans.Writer.CPS as Exports
  (Writer, WriterT, execWriter, execWriterT, mapWriter, mapWriterT, runWriter, runWriterT, writerT)
import qualified Control.Monad.Trans.Writer.CPS as CPS
import Control.Monad.Writer.Class as Exports

instance (Monoid w, Monad m) => MonadWriter w (WriterT w m) where
  writer = CPS.writer
  listen = CPS.listen
  pass = CPS.pass

instance (Monoid w, MonadReader r m) => MonadReader r (WriterT w m) where
  ask = lift ask
  local = mapWriterT . local

instance (Monoid w, MonadState s m) => MonadState s (WriterT w m) where
  state = lift . state

instance (Monoid w, MonadError e m) => MonadError e (WriterT w m) where
  throwError = lift . throwError
  catchError = CPS.liftCatch catchError
