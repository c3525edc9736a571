{-# LANGUAGE DeriveTraversable, DerivingStrategies, GeneralizedNewtypeDeriving, PolyKinds #-}

-- | The functor that ignores its parameter.
module Data.Functor.Const (Const (..)) where

import Data.Bits (Bits, FiniteBits)
import Heddle.Base (IsString)
import Heddle.Ix (Ix)
import Heddle.Read
import Heddle.Show (showsApplication)

newtype Const a (b :: k) = Const {getConst :: a}
  deriving (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) = showsApplication "Const" precedence x

instance Read a => Read (Const a b) where
  readPrec = readApplication "Const" Const

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x `mappend` y)
