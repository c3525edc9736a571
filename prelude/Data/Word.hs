{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | Unsigned integers of a fixed size, whose arithmetic wraps.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import Heddle.Ix (Ix)
import Heddle.Narrow

newtype Word8 = Word8 (Narrow Word8)
  deriving newtype (Eq, Ord, Show, Read, Num, Bounded, Enum, Real, Integral, Ix, Bits, FiniteBits)

instance Width Word8 where
  width _ = 8
  hasSign _ = False

newtype Word16 = Word16 (Narrow Word16)
  deriving newtype (Eq, Ord, Show, Read, Num, Bounded, Enum, Real, Integral, Ix, Bits, FiniteBits)

instance Width Word16 where
  width _ = 16
  hasSign _ = False

newtype Word32 = Word32 (Narrow Word32)
  deriving newtype (Eq, Ord, Show, Read, Num, Bounded, Enum, Real, Integral, Ix, Bits, FiniteBits)

instance Width Word32 where
  width _ = 32
  hasSign _ = False

newtype Word64 = Word64 Word
  deriving newtype (Eq, Ord, Show, Read, Num, Bounded, Enum, Real, Integral, Ix, Bits, FiniteBits)

byteSwap16 :: Word16 -> Word16
byteSwap16 = reverseGroups 8

byteSwap32 :: Word32 -> Word32
byteSwap32 = reverseGroups 8

byteSwap64 :: Word64 -> Word64
byteSwap64 = reverseGroups 8

bitReverse8 :: Word8 -> Word8
bitReverse8 = reverseGroups 1

bitReverse16 :: Word16 -> Word16
bitReverse16 = reverseGroups 1

bitReverse32 :: Word32 -> Word32
bitReverse32 = reverseGroups 1

bitReverse64 :: Word64 -> Word64
bitReverse64 = reverseGroups 1

-- | Reverses the order of the groups of so many bits.
reverseGroups :: (Num a, FiniteBits a) => Int -> a -> a
reverseGroups size x = foldl append 0 [0, size .. finiteBitSize x - size]
  where
    append reversed offset = shiftL reversed size .|. shiftR x offset .&. (bit size - 1)
