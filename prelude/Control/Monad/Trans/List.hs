{-# LANGUAGE DeriveTraversable #-}
-- | The old list transformer. It is a lawful monad only over a commutative one.
module Control.Monad.Trans.List (ListT (..), mapListT) where

import Heddle.Transformer

newtype ListT m a = ListT {runListT :: m [a]} deriving (Functor, Foldable, Traversable)

instance Applicative m => Applicative (ListT m) where
  pure a = ListT (pure [a])
  ListT functions <*> ListT arguments = ListT (liftA2 (<*>) functions arguments)

instance Monad m => Monad (ListT m) where
  choices >>= continue = ListT (runListT choices >>= fmap concat . mapM (runListT . continue))

instance Monad m => MonadFail (ListT m) where
  fail _ = empty

instance Applicative m => Alternative (ListT m) where
  empty = ListT (pure [])
  ListT left <|> ListT right = ListT (liftA2 (++) left right)

instance Monad m => MonadPlus (ListT m)

instance MonadTrans ListT where
  lift = ListT . fmap (: [])

instance MonadIO m => MonadIO (ListT m) where
  liftIO = lift . liftIO

mapListT :: (m [a] -> n [b]) -> ListT m a -> ListT n b
mapListT f = ListT . f . runListT
