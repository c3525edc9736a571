{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- | A container that is folded and traversed in the opposite order.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative (Alternative)
import Control.Applicative.Backwards

newtype Reverse f a = Reverse {getReverse :: f a} deriving (Functor, Applicative, Alternative, Monad)

instance Foldable f => Foldable (Reverse f) where
  foldr f end = foldl (flip f) end . getReverse
  foldl f start = foldr (flip f) start . getReverse

instance Traversable f => Traversable (Reverse f) where
  traverse f = fmap Reverse . forwards . traverse (Backwards . f) . getReverse
