{-# LANGUAGE DeriveTraversable, FlexibleContexts, StandaloneDeriving, UndecidableInstances #-}
-- | One functor or another.
module Data.Functor.Sum (Sum (..)) where

import Data.Functor.Classes

data Sum f g a = InL (f a) | InR (g a) deriving (Functor, Foldable, Traversable)

deriving instance (Eq (f a), Eq (g a)) => Eq (Sum f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Sum f g a)
deriving instance (Show (f a), Show (g a)) => Show (Sum f g a)

toEither :: Sum f g a -> Either (f a) (g a)
toEither (InL a) = Left a
toEither (InR b) = Right b

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same left right = liftEq2 (liftEq same) (liftEq same) (toEither left) (toEither right)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order left right = liftCompare2 (liftCompare order) (liftCompare order) (toEither left) (toEither right)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one several precedence (InL a) = showsUnaryWith (liftShowsPrec one several) "InL" precedence a
  liftShowsPrec one several precedence (InR b) = showsUnaryWith (liftShowsPrec one several) "InR" precedence b
