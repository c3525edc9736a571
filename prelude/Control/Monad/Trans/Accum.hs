-- | The monad transformer that adds output which can be read back as it grows.
module Control.Monad.Trans.Accum
  ( Accum, accum, runAccum, execAccum, evalAccum, mapAccum
  , AccumT (..), runAccumT, execAccumT, evalAccumT, mapAccumT, look, looks, add
  ) where

import Heddle.Transformer

-- | From the output so far, to a result and what to add.
newtype AccumT w m a = AccumT (w -> m (a, w))

type Accum w = AccumT w Identity

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (\ ~(a, w) -> (f a, w)))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure a = accum (\_ -> (a, mempty))
  (<*>) = ap

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  action >>= continue = AccumT $ \before -> do
    ~(a, first) <- runAccumT action before
    ~(b, second) <- runAccumT (continue a) (before <> first)
    return (b, first <> second)

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail = lift . fail

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = lift mzero
  left <|> right = AccumT $ \w -> runAccumT left w `mplus` runAccumT right w

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance Monoid w => MonadTrans (AccumT w) where
  lift action = AccumT $ \_ -> action >>= \a -> return (a, mempty)

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO = lift . liftIO

accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum step = AccumT (return . step)

look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks view = accum (\w -> (view w, mempty))

add :: Monad m => w -> AccumT w m ()
add w = accum (\_ -> ((), w))

runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT action) = action

execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT action = fmap snd . runAccumT action

evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT action = fmap fst . runAccumT action

mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f action = AccumT (f . runAccumT action)

runAccum :: Accum w a -> w -> (a, w)
runAccum action = runIdentity . runAccumT action

execAccum :: Accum w a -> w -> w
execAccum action = snd . runAccum action

evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum action = fst . runAccum action

mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum f = mapAccumT (fmap f)
