{-# LANGUAGE DeriveTraversable, DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..), {-# YIELDING #-} clamp) where

import Data.Bits (Bits, FiniteBits)
import Heddle.Ix (Ix)
import Heddle.Read
import Heddle.Show (showsApplication)

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key = \x y -> compare (key x) (key y)
{-# INLINE comparing #-}

-- | Reverses the order of a type.
newtype Down a = Down {getDown :: a}
  deriving (Functor, Foldable, Traversable)
  deriving newtype (Eq, Semigroup, Monoid, Ix, Bits, FiniteBits, Num, Real, Fractional, Floating, RealFrac, RealFloat)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) = showsApplication "Down" precedence x

instance Read a => Read (Down a) where
  readPrec = readApplication "Down" Down

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x

clamp :: Ord a => (a, a) -> a -> a
clamp (low, high) x = min high (max x low)
