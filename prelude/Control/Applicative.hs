{-# LANGUAGE DeriveTraversable #-}

-- | Applicative functors, and choice between them.
module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), WrappedMonad (..), WrappedArrow (..), ZipList (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional
  , {-# YIELDING #-} asum
  ) where

import Control.Arrow
import Data.Functor.Const
import Heddle.Base (Applicative (..))
import Heddle.Foldable (asum)
import Heddle.Monad

optional :: Alternative f => f a -> f (Maybe a)
optional item = Just <$> item <|> pure Nothing

-- | Lists that are applied to each other position by position.
newtype ZipList a = ZipList {getZipList :: [a]}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

newtype WrappedMonad m a = WrapMonad {unwrapMonad :: m a}

instance Monad m => Functor (WrappedMonad m) where
  fmap f (WrapMonad action) = WrapMonad (liftM f action)

instance Monad m => Applicative (WrappedMonad m) where
  pure x = WrapMonad (return x)
  WrapMonad function <*> WrapMonad argument = WrapMonad (ap function argument)

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad action >>= next = WrapMonad (action >>= unwrapMonad . next)

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad this <|> WrapMonad that = WrapMonad (mplus this that)

newtype WrappedArrow arrow a b = WrapArrow {unwrapArrow :: arrow a b}

instance Arrow arrow => Functor (WrappedArrow arrow a) where
  fmap f (WrapArrow action) = WrapArrow (action >>^ f)

instance Arrow arrow => Applicative (WrappedArrow arrow a) where
  pure x = WrapArrow (arr (const x))
  liftA2 f (WrapArrow this) (WrapArrow that) = WrapArrow (this &&& that >>^ uncurry f)

instance ArrowPlus arrow => Alternative (WrappedArrow arrow a) where
  empty = WrapArrow zeroArrow
  WrapArrow this <|> WrapArrow that = WrapArrow (this <+> that)
