{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving #-}
-- | The constant functor, under the name that transformers gives it.
module Data.Functor.Constant (Constant (..)) where

import Heddle.Transformer (showsWrapped)

newtype Constant a b = Constant {getConstant :: a} deriving (Eq, Ord, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Show a => Show (Constant a b) where
  showsPrec precedence = showsWrapped "Constant" precedence . getConstant

instance Monoid a => Applicative (Constant a) where
  pure _ = mempty
  Constant left <*> Constant right = Constant (left <> right)
