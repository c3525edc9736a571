{-# LANGUAGE DeriveTraversable, FlexibleContexts, StandaloneDeriving, UndecidableInstances #-}
-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Control.Applicative
import Control.Monad (MonadPlus)
import Data.Functor.Classes

data Product f g a = Pair (f a) (g a) deriving (Functor, Foldable, Traversable)

deriving instance (Eq (f a), Eq (g a)) => Eq (Product f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Product f g a)
deriving instance (Show (f a), Show (g a)) => Show (Product f g a)

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair a b) (Pair c d) = liftEq same a c && liftEq same b d

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair a b) (Pair c d) = liftCompare order a c <> liftCompare order b d

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one several precedence (Pair a b) =
    showsBinaryWith (liftShowsPrec one several) (liftShowsPrec one several) "Pair" precedence a b

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure a = Pair (pure a) (pure a)
  Pair f g <*> Pair a b = Pair (f <*> a) (g <*> b)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair a b <|> Pair c d = Pair (a <|> c) (b <|> d)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair left right >>= continue = Pair (left >>= leftOf . continue) (right >>= rightOf . continue)
    where
      leftOf (Pair half _) = half
      rightOf (Pair _ half) = half

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)
