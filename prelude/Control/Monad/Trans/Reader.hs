-- | The monad transformer that adds a read-only environment.
module Control.Monad.Trans.Reader
  ( Reader, reader, runReader, mapReader, withReader, ReaderT (..), mapReaderT, withReaderT
  , ask, local, asks, liftCallCC, liftCatch
  ) where

import Heddle.Transformer

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

type Reader r = ReaderT r Identity

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure a = ReaderT $ \_ -> pure a
  left <*> right = ReaderT $ \r -> runReaderT left r <*> runReaderT right r
  left *> right = ReaderT $ \r -> runReaderT left r *> runReaderT right r

instance Monad m => Monad (ReaderT r m) where
  action >>= continue = ReaderT $ \r -> runReaderT action r >>= \a -> runReaderT (continue a) r

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT $ \_ -> empty
  left <|> right = ReaderT $ \r -> runReaderT left r <|> runReaderT right r

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT $ \r -> mfix $ \a -> runReaderT (f a) r

instance MonadTrans (ReaderT r) where
  lift action = ReaderT $ \_ -> action

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

ask :: Monad m => ReaderT r m r
ask = ReaderT return

asks, reader :: Monad m => (r -> a) -> ReaderT r m a
asks view = ReaderT $ \r -> return (view r)
reader = asks

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT $ \r -> f (runReaderT action r)

withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT change action = ReaderT $ \r -> runReaderT action (change r)

runReader :: Reader r a -> r -> a
runReader action r = runIdentity (runReaderT action r)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

withReader :: (q -> r) -> Reader r a -> Reader q a
withReader = withReaderT

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC callCC body = ReaderT $ \r -> callCC $ \escape -> runReaderT (body (ReaderT . const . escape)) r

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch action handler = ReaderT $ \r -> runReaderT action r `catch` \e -> runReaderT (handler e) r
