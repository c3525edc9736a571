{-# LANGUAGE DeriveTraversable, FlexibleContexts, StandaloneDeriving, UndecidableInstances #-}
-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Control.Applicative
import Heddle.Transformer (showsWrapped)

infixr 9 `Compose`

newtype Compose f g a = Compose {getCompose :: f (g a)} deriving (Functor, Foldable, Traversable)

deriving instance Eq (f (g a)) => Eq (Compose f g a)
deriving instance Ord (f (g a)) => Ord (Compose f g a)

instance Show (f (g a)) => Show (Compose f g a) where
  showsPrec precedence = showsWrapped "Compose" precedence . getCompose

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  Compose functions <*> Compose arguments = Compose (liftA2 (<*>) functions arguments)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose left <|> Compose right = Compose (left <|> right)
