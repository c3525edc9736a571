{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | Integers that are never negative.
module Numeric.Natural (Natural) where

import Data.Bits
import Heddle.Exception (ArithException (Underflow), throw)
import Heddle.Ix (Ix)

newtype Natural = Natural Integer
  deriving newtype (Eq, Ord, Show, Real, Integral, Ix)

instance Read Natural where
  readsPrec precedence text = [(Natural n, rest) | (n, rest) <- readsPrec precedence text, n >= 0]

instance Num Natural where
  Natural m + Natural n = Natural (m + n)
  Natural m - Natural n = fromInteger (m - n)
  Natural m * Natural n = Natural (m * n)
  abs n = n
  signum (Natural n) = Natural (signum n)
  fromInteger n = if n >= 0 then Natural n else throw Underflow

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = if n >= 0 then fromIntegral n else error "toEnum: unexpected negative Int"
  fromEnum (Natural n) = fromEnum n
  enumFrom (Natural first) = map Natural [first ..]
  enumFromThen (Natural first) (Natural second) = map Natural (takeWhile (>= 0) [first, second ..])
  enumFromTo (Natural first) (Natural limit) = map Natural [first .. limit]
  enumFromThenTo (Natural first) (Natural second) (Natural limit) = map Natural [first, second .. limit]

instance Bits Natural where
  Natural m .&. Natural n = n `seq` Natural (m .&. n)
  Natural m .|. Natural n = Natural (m .|. n)
  xor (Natural m) (Natural n) = Natural (xor m n)
  complement _ = error "Bits.complement: Natural complement undefined"
  shift (Natural n) count = Natural (shift n count)
  rotate = shift
  bit position = Natural (bit position)
  clearBit (Natural n) position = position `seq` Natural (clearBit n position)
  testBit (Natural n) = testBit n
  popCount (Natural n) = popCount n
  bitSizeMaybe _ = Nothing
  isSigned _ = False
