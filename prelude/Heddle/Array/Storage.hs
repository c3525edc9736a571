-- | How an array holds its elements. An unboxed array is one whose elements are always evaluated.
module Heddle.Array.Storage (Storage (..), storing, blank, Unboxed (..), safeRangeSize) where

import Data.Int
import Data.Ix
import Data.Word

-- | Strict storage carries the value of the elements that were never given one.
data Storage e = Lazily | Strictly e

storing :: Storage e -> e -> result -> result
storing Lazily _ next = next
storing (Strictly _) element next = element `seq` next
{-# INLINE storing #-}

blank :: Storage e -> e
blank Lazily = errorWithoutStackTrace "(Array.!): undefined array element"
blank (Strictly zero) = zero

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = if count < 0 then errorWithoutStackTrace "Negative range size" else count
  where count = rangeSize limits

class Unboxed e where
  zeroElement :: e

instance Unboxed Bool where zeroElement = False
instance Unboxed Char where zeroElement = '\0'
instance Unboxed Double where zeroElement = 0
instance Unboxed Float where zeroElement = 0
instance Unboxed Int where zeroElement = 0
instance Unboxed Int8 where zeroElement = 0
instance Unboxed Int16 where zeroElement = 0
instance Unboxed Int32 where zeroElement = 0
instance Unboxed Int64 where zeroElement = 0
instance Unboxed Word where zeroElement = 0
instance Unboxed Word8 where zeroElement = 0
instance Unboxed Word16 where zeroElement = 0
instance Unboxed Word32 where zeroElement = 0
instance Unboxed Word64 where zeroElement = 0
