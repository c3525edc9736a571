{-# LANGUAGE BangPatterns, ScopedTypeVariables #-}

-- | Integers of fewer than 64 bits, each held as the 'Int' of the same value.
-- "Data.Int" and "Data.Word" take their instances from here.
module Heddle.Narrow (Narrow (..), Width (..)) where

import Data.Bits
import Heddle.Enum (boundedEnumFrom, boundedEnumFromThen)
import Heddle.Exception (ArithException (Overflow), throw)
import Heddle.Ix
import Heddle.Prim
import Heddle.Read (Read (readPrec, readQuickly))

-- | The parameter is the type that wraps this one.
newtype Narrow w = Narrow Int
  deriving (Eq, Ord)

-- | No method looks at its argument.
class Width w where
  width :: Narrow w -> Int
  hasSign :: Narrow w -> Bool

-- | Keeps as many of the low bits as the type has.
wrap :: forall w. Width w => Int -> Narrow w
wrap n
  | hasSign model = Narrow (intShiftRight (intShiftLeft n (64 - width model)) (64 - width model))
  | otherwise = Narrow (lowBits model n)
  where
    model = Narrow 0 :: Narrow w
{-# INLINE wrap #-}

lowBits :: Width w => Narrow w -> Int -> Int
lowBits model n = intAnd n (intShiftLeft 1 (width model) - 1)
{-# INLINE lowBits #-}

-- | The number's bits, read as unsigned.
unsigned :: Width w => Narrow w -> Int
unsigned x@(Narrow n) = lowBits x n

typeName :: Width w => Narrow w -> String
typeName x = (if hasSign x then "Int" else "Word") ++ show (width x)

instance Show (Narrow w) where
  showsPrec precedence (Narrow n) = showsPrec precedence n

instance Width w => Read (Narrow w) where
  readPrec = fmap wrap readPrec
  readQuickly text = fmap wrap (readQuickly text)

instance Width w => Num (Narrow w) where
  Narrow m + Narrow n = wrap (m + n)
  Narrow m - Narrow n = wrap (m - n)
  Narrow m * Narrow n = wrap (m * n)
  negate (Narrow n) = wrap (negate n)
  abs (Narrow n) = wrap (abs n)
  signum (Narrow n) = Narrow (signum n)
  fromInteger n = wrap (fromInteger n)

instance Width w => Bounded (Narrow w) where
  minBound = if hasSign model then bit (width model - 1) else Narrow 0
    where
      model = Narrow 0 :: Narrow w
  maxBound = complement minBound

instance Width w => Enum (Narrow w) where
  succ x = if x == maxBound then beyondBound x "succ" "maxBound" else x + 1
  pred x = if x == minBound then beyondBound x "pred" "minBound" else x - 1
  toEnum n = if wrapped == Narrow n then wrapped else error outside
    where
      wrapped = wrap n :: Narrow w
      bounds = (minBound, maxBound) :: (Narrow w, Narrow w)
      outside = "Enum.toEnum{" ++ typeName wrapped ++ "}: tag (" ++ show n ++ ") is outside of bounds " ++ show bounds
  fromEnum (Narrow n) = n
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo (Narrow first) (Narrow limit) = map Narrow [first .. limit]
  enumFromThenTo (Narrow first) (Narrow second) (Narrow limit) = map Narrow [first, second .. limit]

beyondBound :: Width w => Narrow w -> String -> String -> a
beyondBound x method bound = error ("Enum." ++ method ++ "{" ++ typeName x ++ "}: tried to take `" ++ method ++ "' of " ++ bound)

instance Width w => Real (Narrow w) where
  toRational (Narrow n) = toRational n

instance Width w => Integral (Narrow w) where
  quot (Narrow n) (Narrow d) = quotient (quot n d)
  div (Narrow n) (Narrow d) = quotient (div n d)
  rem (Narrow n) (Narrow d) = Narrow (rem n d)
  mod (Narrow n) (Narrow d) = Narrow (mod n d)
  quotRem n d = let !r = rem n d in (quot n d, r)
  divMod n d = let !r = mod n d in (div n d, r)
  toInteger (Narrow n) = toInteger n

-- | Only the least number, divided by -1, does not fit.
quotient :: Width w => Int -> Narrow w
quotient n = let wrapped = wrap n in if wrapped == Narrow n then wrapped else throw Overflow
{-# INLINE quotient #-}

instance Width w => Ix (Narrow w) where
  range = enumeratedRange
  unsafeIndex = enumeratedIndex
  inRange = isBetween

instance Width w => Bits (Narrow w) where
  Narrow m .&. Narrow n = Narrow (m .&. n)
  Narrow m .|. Narrow n = Narrow (m .|. n)
  xor (Narrow m) (Narrow n) = Narrow (xor m n)
  complement (Narrow n) = wrap (complement n)
  shiftL (Narrow n) count = wrap (shiftL n count)
  shiftR (Narrow n) count = Narrow (shiftR n count)
  rotate x count = wrap (intShiftLeft (unsigned x) left .|. intShiftRight (unsigned x) (width x - left))
    where
      left = count .&. (width x - 1)
  zeroBits = Narrow 0
  bit position = wrap (bit position)
  testBit x position = testBit (unsigned x) position
  popCount x = popCount (unsigned x)
  bitSizeMaybe x = Just (width x)
  isSigned = hasSign

instance Width w => FiniteBits (Narrow w) where
  finiteBitSize = width
  countLeadingZeros x = countLeadingZeros (unsigned x) - (64 - width x)
  countTrailingZeros x@(Narrow n) = min (width x) (countTrailingZeros n)
