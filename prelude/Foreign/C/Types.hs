{-# LANGUAGE CPP, DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | C's numbers, with the sizes that they have on 64-bit Linux.
module Foreign.C.Types where

import Control.DeepSeq (NFData)
import Data.Bits (Bits, FiniteBits)
import Data.Int
import Data.Ix (Ix)
import Data.Word
import Foreign.Storable (Storable)

#define ARITHMETIC Eq, Ord, Show, Read, Num, Enum, Real, Storable, NFData
#define INTEGRAL ARITHMETIC, Bounded, Integral, Ix, Bits, FiniteBits
#define FLOATING ARITHMETIC, Fractional, Floating, RealFrac, RealFloat

newtype CChar = CChar Int8 deriving newtype (INTEGRAL)
newtype CSChar = CSChar Int8 deriving newtype (INTEGRAL)
newtype CUChar = CUChar Word8 deriving newtype (INTEGRAL)
newtype CShort = CShort Int16 deriving newtype (INTEGRAL)
newtype CUShort = CUShort Word16 deriving newtype (INTEGRAL)
newtype CInt = CInt Int32 deriving newtype (INTEGRAL)
newtype CUInt = CUInt Word32 deriving newtype (INTEGRAL)
newtype CLong = CLong Int64 deriving newtype (INTEGRAL)
newtype CULong = CULong Word64 deriving newtype (INTEGRAL)
newtype CLLong = CLLong Int64 deriving newtype (INTEGRAL)
newtype CULLong = CULLong Word64 deriving newtype (INTEGRAL)
newtype CPtrdiff = CPtrdiff Int64 deriving newtype (INTEGRAL)
newtype CSize = CSize Word64 deriving newtype (INTEGRAL)
newtype CWchar = CWchar Int32 deriving newtype (INTEGRAL)
newtype CSigAtomic = CSigAtomic Int32 deriving newtype (INTEGRAL)
newtype CBool = CBool Word8 deriving newtype (INTEGRAL)
newtype CIntPtr = CIntPtr Int64 deriving newtype (INTEGRAL)
newtype CUIntPtr = CUIntPtr Word64 deriving newtype (INTEGRAL)
newtype CIntMax = CIntMax Int64 deriving newtype (INTEGRAL)
newtype CUIntMax = CUIntMax Word64 deriving newtype (INTEGRAL)

newtype CClock = CClock Int64 deriving newtype (ARITHMETIC)
newtype CTime = CTime Int64 deriving newtype (ARITHMETIC)
newtype CUSeconds = CUSeconds Word32 deriving newtype (ARITHMETIC)
newtype CSUSeconds = CSUSeconds Int64 deriving newtype (ARITHMETIC)

newtype CFloat = CFloat Float deriving newtype (FLOATING)
newtype CDouble = CDouble Double deriving newtype (FLOATING)
