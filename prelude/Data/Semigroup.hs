{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving #-}
-- | Types with an associative operation, and wrappers that choose one.
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault, diff, cycle1
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..), Arg (..), ArgMin, ArgMax, Option (..), option
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  ) where

import Control.Applicative (Alternative)
import Control.DeepSeq (NFData (..))
import Control.Monad (MonadPlus)
import Control.Monad.Fix (MonadFix (..), fix)
import Data.Bifoldable (Bifoldable (..))
import Data.Bifunctor (Bifunctor (..))
import Data.Bitraversable (Bitraversable (..))
import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), Product (..), Sum (..))
import Heddle.Monoid

mtimesDefault :: (Integral n, Monoid a) => n -> a -> a
mtimesDefault count item = if count == 0 then mempty else unwrapMonoid (stimes count (WrapMonoid item))

diff :: Semigroup a => a -> Endo a
diff = Endo . (<>)

cycle1 :: Semigroup a => a -> a
cycle1 item = let forever = item <> forever in forever

newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, NFData, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  (<>) = min
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Applicative Min where
  pure = Min
  (<*>) = fmap . getMin

instance Monad Min where
  Min a >>= continue = continue a

newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, NFData, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  (<>) = max
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Applicative Max where
  pure = Max
  (<*>) = fmap . getMax

instance Monad Max where
  Max a >>= continue = continue a

newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, NFData, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  earlier <> _ = earlier
  stimes = stimesIdempotent

instance Applicative First where
  pure = First
  (<*>) = fmap . getFirst

instance Monad First where
  First a >>= continue = continue a

newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, NFData, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> later = later
  stimes = stimesIdempotent

instance Applicative Last where
  pure = Last
  (<*>) = fmap . getLast

instance Monad Last where
  Last a >>= continue = continue a

instance MonadFix Min where mfix f = fix (f . getMin)
instance MonadFix Max where mfix f = fix (f . getMax)
instance MonadFix First where mfix f = fix (f . getFirst)
instance MonadFix Last where mfix f = fix (f . getLast)

-- | From before the monoid of 'Maybe' asked for no more than a semigroup.
newtype Option a = Option {getOption :: Maybe a}
  deriving (Eq, Ord, Show, Read, Semigroup, Monoid, NFData)
  deriving (Functor, Foldable, Traversable, Applicative, Monad, Alternative, MonadPlus, MonadFix)

option :: b -> (a -> b) -> Option a -> b
option fallback f = maybe fallback f . getOption

newtype WrappedMonoid a = WrapMonoid {unwrapMonoid :: a} deriving (Eq, Ord, Show, Read, Bounded, Enum, NFData)

instance Monoid a => Semigroup (WrappedMonoid a) where
  WrapMonoid left <> WrapMonoid right = WrapMonoid (left `mappend` right)

instance Monoid a => Monoid (WrappedMonoid a) where
  mempty = WrapMonoid mempty

-- | A pair that is compared by its first half alone.
data Arg a b = Arg a b deriving (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg left _ == Arg right _ = left == right

instance Ord a => Ord (Arg a b) where
  compare (Arg left _) (Arg right _) = compare left right
  min left right = if left <= right then left else right
  max left right = if left >= right then left else right

instance Bifunctor Arg where
  bimap f g (Arg a b) = Arg (f a) (g b)

instance Bifoldable Arg where
  bifoldMap f g (Arg a b) = f a <> g b

instance Bitraversable Arg where
  bitraverse f g (Arg a b) = Arg <$> f a <*> g b

instance (NFData a, NFData b) => NFData (Arg a b) where
  rnf (Arg a b) = rnf a `seq` rnf b
