{-# LANGUAGE FlexibleInstances #-}

-- | Containers that are never empty, and so can be folded with a semigroup.
module Data.Foldable1
  ( Foldable1 (..), foldr1, foldr1', foldl1, foldl1', intercalate1, foldrM1, foldlM1, foldrMapM1, foldlMapM1
  , maximumBy, minimumBy
  ) where

import Control.Monad (foldM)
import qualified Data.Foldable as Foldable
import Data.Functor.Compose (Compose (..))
import Data.Functor.Identity (Identity (..))
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord (Down (..))
import Data.Semigroup
import Data.Tree (Tree (..))
import Prelude hiding (foldl1, foldr1, head, last, maximum, minimum)

-- | An instance gives 'foldMap1' or 'foldrMap1'.
class Foldable t => Foldable1 t where
  fold1 :: Semigroup m => t m -> m
  foldMap1, foldMap1' :: Semigroup m => (a -> m) -> t a -> m
  toNonEmpty :: t a -> NonEmpty a
  maximum, minimum :: Ord a => t a -> a
  head, last :: t a -> a
  foldrMap1, foldrMap1' :: (a -> b) -> (a -> b -> b) -> t a -> b
  foldlMap1, foldlMap1' :: (a -> b) -> (b -> a -> b) -> t a -> b
  fold1 = foldMap1 id
  foldMap1 f = foldrMap1 f (\x rest -> f x <> rest)
  foldMap1' f = foldlMap1' f (\total x -> total <> f x)
  toNonEmpty container = before (foldMap1 (Prefix . (:|)) container) []
  maximum = foldl1' max
  minimum = foldl1' min
  head = NonEmpty.head . toNonEmpty
  last = NonEmpty.last . toNonEmpty
  foldrMap1 final step = foldrMap1 final step . toNonEmpty
  foldrMap1' final step = foldlMap1' final (flip step) . NonEmpty.reverse . toNonEmpty
  foldlMap1 start step container = case toNonEmpty container of first :| rest -> foldl step (start first) rest
  foldlMap1' start step container = case toNonEmpty container of first :| rest -> Foldable.foldl' step (start first) rest

-- | Some elements, ready to stand before others.
newtype Prefix a = Prefix {before :: [a] -> NonEmpty a}

instance Semigroup (Prefix a) where
  left <> right = Prefix (before left . NonEmpty.toList . before right)

foldr1, foldr1', foldl1, foldl1' :: Foldable1 t => (a -> a -> a) -> t a -> a
foldr1 = foldrMap1 id
foldr1' = foldrMap1' id
foldl1 = foldlMap1 id
foldl1' = foldlMap1' id

intercalate1 :: (Foldable1 t, Semigroup m) => m -> t m -> m
intercalate1 separator = foldr1 (\x rest -> x <> separator <> rest)

foldrM1, foldlM1 :: (Foldable1 t, Monad m) => (a -> a -> m a) -> t a -> m a
foldrM1 = foldrMapM1 return
foldlM1 = foldlMapM1 return

foldrMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (a -> b -> m b) -> t a -> m b
foldrMapM1 final step = foldrMap1 final (\x rest -> rest >>= step x)

foldlMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (b -> a -> m b) -> t a -> m b
foldlMapM1 start step container = case toNonEmpty container of first :| rest -> start first >>= \x -> foldM step x rest

maximumBy, minimumBy :: Foldable1 t => (a -> a -> Ordering) -> t a -> a
maximumBy order = foldl1' (\best x -> if order best x == GT then best else x)
minimumBy order = foldl1' (\best x -> if order best x == GT then x else best)

instance Foldable1 NonEmpty where
  toNonEmpty = id
  foldrMap1 final step (first :| others) = go first others
    where
      go x [] = final x
      go x (next : rest) = step x (go next rest)

instance Foldable1 Tree where
  toNonEmpty (Node label children) = label :| concatMap Foldable.toList children

instance (Foldable1 f, Foldable1 g) => Foldable1 (Compose f g) where
  foldMap1 f = foldMap1 (foldMap1 f) . getCompose

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Product f g) where
  foldMap1 f (Functor.Pair left right) = foldMap1 f left <> foldMap1 f right

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Sum f g) where
  foldMap1 f (Functor.InL left) = foldMap1 f left
  foldMap1 f (Functor.InR right) = foldMap1 f right

instance Foldable1 ((,) a) where foldMap1 f = f . snd
instance Foldable1 Identity where foldMap1 f = f . runIdentity
instance Foldable1 Down where foldMap1 f = f . getDown
instance Foldable1 Dual where foldMap1 f = f . getDual
instance Foldable1 Sum where foldMap1 f = f . getSum
instance Foldable1 Product where foldMap1 f = f . getProduct
instance Foldable1 Min where foldMap1 f = f . getMin
instance Foldable1 Max where foldMap1 f = f . getMax
instance Foldable1 First where foldMap1 f = f . getFirst
instance Foldable1 Last where foldMap1 f = f . getLast
