{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | Signed integers of a fixed size, whose arithmetic wraps.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits
import Heddle.Ix (Ix)
import Heddle.Narrow

newtype Int8 = Int8 (Narrow Int8)
  deriving newtype (Eq, Ord, Show, Read, Num, Bounded, Enum, Real, Integral, Ix, Bits, FiniteBits)

instance Width Int8 where
  width _ = 8
  hasSign _ = True

newtype Int16 = Int16 (Narrow Int16)
  deriving newtype (Eq, Ord, Show, Read, Num, Bounded, Enum, Real, Integral, Ix, Bits, FiniteBits)

instance Width Int16 where
  width _ = 16
  hasSign _ = True

newtype Int32 = Int32 (Narrow Int32)
  deriving newtype (Eq, Ord, Show, Read, Num, Bounded, Enum, Real, Integral, Ix, Bits, FiniteBits)

instance Width Int32 where
  width _ = 32
  hasSign _ = True

newtype Int64 = Int64 Int
  deriving newtype (Eq, Ord, Show, Read, Num, Bounded, Enum, Real, Integral, Ix, Bits, FiniteBits)
