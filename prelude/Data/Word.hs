{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | Unsigned integers of a fixed size, whose arithmetic wraps.
module Data.Word (Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64) where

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
byteSwap16 = reverseBytes

byteSwap32 :: Word32 -> Word32
byteSwap32 = reverseBytes

byteSwap64 :: Word64 -> Word64
byteSwap64 = reverseBytes

reverseBytes :: (Num a, FiniteBits a) => a -> a
reverseBytes x = foldl (\swapped offset -> shiftL swapped 8 .|. shiftR x offset .&. 0xff) 0 [0, 8 .. finiteBitSize x - 8]
