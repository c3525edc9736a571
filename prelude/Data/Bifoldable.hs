-- | Types that can be folded in each of two parameters.
module Data.Bifoldable (Bifoldable (..), biList, bitraverse_, bifor_, bimapM_, biany, biall, bisum, bilength) where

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

bitraverse_, bimapM_ :: (Bifoldable p, Applicative f) => (a -> f c) -> (b -> f d) -> p a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

bifor_ :: (Bifoldable p, Applicative f) => p a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ items f g = bitraverse_ f g items

biany, biall :: Bifoldable p => (a -> Bool) -> (b -> Bool) -> p a b -> Bool
biany f g = getAny . bifoldMap (Any . f) (Any . g)
biall f g = getAll . bifoldMap (All . f) (All . g)

bisum :: (Bifoldable p, Num a) => p a a -> a
bisum = sum . biList

bilength :: Bifoldable p => p a b -> Int
bilength = getSum . bifoldMap (const (Sum 1)) (const (Sum 1))
