{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | Pointers into blocks that the program has allocated. None leads outside heddle.
module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, minusPtr, alignPtr, FunPtr, nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr
  , IntPtr (..), ptrToIntPtr, WordPtr (..), ptrToWordPtr
  ) where

import Data.Bits (Bits, FiniteBits)
import Heddle.Pointer

nullPtr :: Ptr a
nullPtr = Ptr Nowhere 0

castPtr :: Ptr a -> Ptr b
castPtr (Ptr block offset) = Ptr block offset

plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Ptr block offset) bytes = Ptr block (offset + bytes)

minusPtr :: Ptr a -> Ptr b -> Int
minusPtr left right = address left - address right

alignPtr :: Ptr a -> Int -> Ptr a
alignPtr pointer alignment = pointer `plusPtr` (negate (address pointer) `mod` alignment)

newtype FunPtr a = FunPtr (Ptr ())
  deriving newtype (Eq, Ord, Show)

nullFunPtr :: FunPtr a
nullFunPtr = FunPtr nullPtr

castFunPtr :: FunPtr a -> FunPtr b
castFunPtr (FunPtr pointer) = FunPtr pointer

castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (FunPtr pointer) = castPtr pointer

castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr = FunPtr . castPtr

newtype IntPtr = IntPtr Int
  deriving stock (Show, Read)
  deriving newtype (Eq, Ord, Num, Enum, Real, Bounded, Integral, Bits, FiniteBits)

newtype WordPtr = WordPtr Word
  deriving stock (Show, Read)
  deriving newtype (Eq, Ord, Num, Enum, Real, Bounded, Integral, Bits, FiniteBits)

ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr = IntPtr . address

ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr = fromIntegral . address
