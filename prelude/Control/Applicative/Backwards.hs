{-# LANGUAGE DeriveTraversable #-}
-- | An applicative functor with its effects in the opposite order.
module Control.Applicative.Backwards (Backwards (..)) where

import Control.Applicative

newtype Backwards f a = Backwards {forwards :: f a} deriving (Functor, Foldable, Traversable)

instance Applicative f => Applicative (Backwards f) where
  pure = Backwards . pure
  Backwards function <*> Backwards argument = Backwards (argument <**> function)

instance Alternative f => Alternative (Backwards f) where
  empty = Backwards empty
  Backwards left <|> Backwards right = Backwards (left <|> right)
