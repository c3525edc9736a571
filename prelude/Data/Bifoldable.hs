-- | Types that can be folded in each of two parameters.
module Data.Bifoldable
  ( Bifoldable (..), biList, bifoldr', bifoldl', bifoldr1, bifoldl1, bifoldrM, bifoldlM
  , bitraverse_, bifor_, bimapM_, biforM_, bisequence_, bisequenceA_, biasum, bimsum
  , binull, bilength, bielem, binotElem, bifind, biand, bior, biany, biall, biconcat, biconcatMap
  , bisum, biproduct, bimaximum, biminimum, bimaximumBy, biminimumBy
  ) where

import Control.Applicative (Alternative)
import Data.Foldable
import Data.Functor.Const (Const (..))
import Data.Monoid

class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifold = bifoldMap id id
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldr f g end items = appEndo (bifoldMap (Endo . f) (Endo . g) items) end
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifoldl f g start items = bifoldr (\a rest -> rest . (`f` a)) (\b rest -> rest . (`g` b)) id items start

instance Bifoldable (,) where
  bifoldMap f g ~(a, b) = f a <> g b

instance Bifoldable ((,,) x) where
  bifoldMap f g ~(_, a, b) = f a <> g b

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ = f . getConst

biList :: Bifoldable p => p a a -> [a]
biList = bifoldr (:) (:) []

-- | The elements of both kinds in one list, so that the folds of lists do the rest.
mapped :: Bifoldable p => (a -> c) -> (b -> c) -> p a b -> [c]
mapped f g = bifoldr ((:) . f) ((:) . g) []

bifoldr' :: Bifoldable p => (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
bifoldr' f g end = foldr' id end . mapped f g

bifoldl' :: Bifoldable p => (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
bifoldl' f g start = foldl' (flip id) start . mapped (flip f) (flip g)

bifoldrM :: (Bifoldable p, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> p a b -> m c
bifoldrM f g end = foldrM id end . mapped f g

bifoldlM :: (Bifoldable p, Monad m) => (c -> a -> m c) -> (c -> b -> m c) -> c -> p a b -> m c
bifoldlM f g start = foldlM (flip id) start . mapped (flip f) (flip g)

nonEmptyList :: Bifoldable p => String -> p a a -> [a]
nonEmptyList function items = if binull items then error (function ++ ": empty structure") else biList items

bifoldr1, bifoldl1 :: Bifoldable p => (a -> a -> a) -> p a a -> a
bifoldr1 step = foldr1 step . nonEmptyList "bifoldr1"
bifoldl1 step = foldl1 step . nonEmptyList "bifoldl1"

bitraverse_, bimapM_ :: (Bifoldable p, Applicative f) => (a -> f c) -> (b -> f d) -> p a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

bifor_, biforM_ :: (Bifoldable p, Applicative f) => p a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ items f g = bitraverse_ f g items
biforM_ = bifor_

bisequence_, bisequenceA_ :: (Bifoldable p, Applicative f) => p (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

biasum, bimsum :: (Bifoldable p, Alternative f) => p (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

binull :: Bifoldable p => p a b -> Bool
binull = biall (const False) (const False)

bilength :: Bifoldable p => p a b -> Int
bilength = length . mapped (const ()) (const ())

bielem, binotElem :: (Bifoldable p, Eq a) => a -> p a a -> Bool
bielem wanted = elem wanted . biList
binotElem unwanted = not . bielem unwanted

bifind :: Bifoldable p => (a -> Bool) -> p a a -> Maybe a
bifind wanted = find wanted . biList

biand, bior :: Bifoldable p => p Bool Bool -> Bool
biand = and . biList
bior = or . biList

biany, biall :: Bifoldable p => (a -> Bool) -> (b -> Bool) -> p a b -> Bool
biany f g = or . mapped f g
biall f g = and . mapped f g

biconcat :: Bifoldable p => p [a] [a] -> [a]
biconcat = bifold

biconcatMap :: Bifoldable p => (a -> [c]) -> (b -> [c]) -> p a b -> [c]
biconcatMap = bifoldMap

bisum, biproduct :: (Bifoldable p, Num a) => p a a -> a
bisum = sum . biList
biproduct = product . biList

bimaximum, biminimum :: (Bifoldable p, Ord a) => p a a -> a
bimaximum = maximum . nonEmptyList "bimaximum"
biminimum = minimum . nonEmptyList "biminimum"

bimaximumBy, biminimumBy :: Bifoldable p => (a -> a -> Ordering) -> p a a -> a
bimaximumBy order = bifoldr1 (\x y -> if order x y == GT then x else y)
biminimumBy order = bifoldr1 (\x y -> if order x y == GT then y else x)
