{-# LANGUAGE DeriveTraversable, DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | The monad that has no effect.
module Data.Functor.Identity (Identity (..)) where

import Data.Bits (Bits, FiniteBits)
import Heddle.Base (Applicative (liftA2), IsString)
import Heddle.Ix (Ix)
import Heddle.Read
import Heddle.Show (showsApplication)

newtype Identity a = Identity {runIdentity :: a}
  deriving (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) = showsApplication "Identity" precedence x

instance Read a => Read (Identity a) where
  readPrec = readApplication "Identity" Identity

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)
  _ *> second = second

instance Monad Identity where
  Identity x >>= f = f x
