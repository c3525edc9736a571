{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- | A writer monad transformer that runs in constant space, because it carries its output as a strict state.
module Control.Monad.Trans.Writer.CPS
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT, writerT, runWriterT, execWriterT, mapWriterT
  , tell, listen, listens, pass, censor
  , {-# YIELDING #-} liftCallCC, liftCatch
  ) where

import Control.Monad.Trans.State.Strict (StateT (..))
import qualified Control.Monad.Trans.State.Strict as State
import Heddle.Transformer

newtype WriterT w m a = WriterT (StateT w m a)
  deriving (Functor, Applicative, Monad, MonadFail, Alternative, MonadPlus, MonadFix, MonadIO)

type Writer w = WriterT w Identity

instance MonadTrans (WriterT w) where
  lift = WriterT . lift

writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT action = WriterT . StateT $ \earlier -> (\(a, later) -> (,) a $! earlier <> later) <$> action

runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT (WriterT action) = runStateT action mempty

execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT = fmap snd . runWriterT

mapWriterT :: (Monad n, Monoid w, Monoid v) => (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f = writerT . f . runWriterT

writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer (a, later) = WriterT . StateT $ \earlier -> let both = earlier <> later in both `seq` return (a, both)

tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell w = writer ((), w)

listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens view = mapWriterT (fmap (\(a, w) -> ((a, view w), w)))

pass :: (Monoid w, Monoid v, Monad m) => WriterT w m (a, w -> v) -> WriterT v m a
pass = mapWriterT (fmap (\((a, edit), w) -> (a, edit w)))

censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor edit = mapWriterT (fmap (fmap edit))

runWriter :: Monoid w => Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Monoid w => Writer w a -> w
execWriter = snd . runWriter

mapWriter :: (Monoid w, Monoid v) => ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter f = mapWriterT (fmap f)

liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT (State.liftCallCC callCC (\escape -> asState (body (WriterT . escape))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (State.liftCatch catch (asState action) (asState . handler))

asState :: WriterT w m a -> StateT w m a
asState (WriterT action) = action
