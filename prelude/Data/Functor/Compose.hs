{-# LANGUAGE DeriveTraversable, FlexibleContexts, StandaloneDeriving, UndecidableInstances #-}
-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Control.Applicative
import Data.Functor.Classes
import Heddle.Transformer (showsWrapped)

infixr 9 `Compose`

newtype Compose f g a = Compose {getCompose :: f (g a)} deriving (Functor, Foldable, Traversable)

deriving instance Eq (f (g a)) => Eq (Compose f g a)
deriving instance Ord (f (g a)) => Ord (Compose f g a)

instance Show (f (g a)) => Show (Compose f g a) where
  showsPrec precedence = showsWrapped "Compose" precedence . getCompose

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose left) (Compose right) = liftEq (liftEq same) left right

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose left) (Compose right) = liftCompare (liftCompare order) left right

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one several precedence =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one several) (liftShowList one several)) "Compose" precedence . getCompose

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  Compose functions <*> Compose arguments = Compose (liftA2 (<*>) functions arguments)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose left <|> Compose right = Compose (left <|> right)
