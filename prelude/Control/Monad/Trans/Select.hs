-- | The selection monad transformer: searches that choose a value by how its consequences rank.
module Control.Monad.Trans.Select (Select, select, runSelect, mapSelect, SelectT (..), runSelectT, mapSelectT) where

import Heddle.Transformer

newtype SelectT r m a = SelectT ((a -> m r) -> m a)

type Select r = SelectT r Identity

instance Functor m => Functor (SelectT r m) where
  fmap f search = SelectT $ \rank -> f <$> runSelectT search (rank . f)

instance Monad m => Applicative (SelectT r m) where
  pure = lift . return
  (<*>) = ap

instance Monad m => Monad (SelectT r m) where
  search >>= continue = SelectT $ \rank ->
    let bestAfter a = runSelectT (continue a) rank in runSelectT search (\a -> bestAfter a >>= rank) >>= bestAfter

instance MonadFail m => MonadFail (SelectT r m) where
  fail = lift . fail

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  left <|> right = SelectT $ \rank -> runSelectT left rank `mplus` runSelectT right rank

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadTrans (SelectT r) where
  lift = SelectT . const

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO = lift . liftIO

runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT search) = search

mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f search = SelectT (f . runSelectT search)

select :: ((a -> r) -> a) -> Select r a
select search = SelectT $ \rank -> Identity (search (runIdentity . rank))

runSelect :: Select r a -> (a -> r) -> a
runSelect search rank = runIdentity (runSelectT search (Identity . rank))

mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect = mapSelectT . fmap
