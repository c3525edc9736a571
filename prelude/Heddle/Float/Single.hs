{-# LANGUAGE NoImplicitPrelude #-}

-- | 'Float': a 'Double' that is rounded to 24 bits after each operation.
module Heddle.Float.Single (float2Double, double2Float) where

import Heddle.Base
import Heddle.Enum
import Heddle.Float
import Heddle.Num
import Heddle.Real

foreign import prim "coerce" float2Double :: Float -> Double
foreign import prim "roundToFloat" double2Float :: Double -> Float
foreign import prim "ratioToFloat" ratioToFloat :: Integer -> Integer -> Float
foreign import prim "floatDecode" floatDecode :: Float -> (Integer, Int)
foreign import prim "floatDigits" floatDecimalDigits :: Float -> ([Int], Int)

unary :: (Double -> Double) -> Float -> Float
unary operation x = double2Float (operation (float2Double x))
{-# INLINE unary #-}

binary :: (Double -> Double -> Double) -> Float -> Float -> Float
binary operation x y = double2Float (operation (float2Double x) (float2Double y))
{-# INLINE binary #-}

instance Eq Float where
  x == y = float2Double x == float2Double y

instance Ord Float where
  compare x y = compare (float2Double x) (float2Double y)
  x < y = float2Double x < float2Double y
  x <= y = float2Double x <= float2Double y
  x > y = float2Double x > float2Double y
  x >= y = float2Double x >= float2Double y

instance Num Float where
  (+) = binary (+)
  (-) = binary (-)
  (*) = binary (*)
  negate = unary negate
  abs = unary abs
  signum = unary signum
  fromInteger n = double2Float (fromInteger n)

instance Real Float where
  toRational x = scaledRational (floatDecode x)
  wideningToDouble = Just float2Double

instance Fractional Float where
  (/) = binary (/)
  fromRational (n :% d) = ratioToFloat n d
  fromDouble = double2Float

instance RealFrac Float where
  properFraction x = case properFraction (float2Double x) of (whole, fraction) -> (whole, double2Float fraction)
  truncate x = truncate (float2Double x)
  round x = round (float2Double x)
  ceiling x = ceiling (float2Double x)
  floor x = floor (float2Double x)

instance Floating Float where
  pi = double2Float pi
  (**) = binary (**)
  exp = unary exp
  log = unary log
  sqrt = unary sqrt
  sin = unary sin
  cos = unary cos
  tan = unary tan
  asin = unary asin
  acos = unary acos
  atan = unary atan
  sinh = unary sinh
  cosh = unary cosh
  tanh = unary tanh
  asinh = unary asinh
  acosh = unary acosh
  atanh = unary atanh
  log1p = unary log1p
  expm1 = unary expm1
  log1pexp = unary log1pexp
  log1mexp = unary log1mexp

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (negate 125, 128)
  decodeFloat = floatDecode
  encodeFloat mantissa scale = double2Float (encodeFloat mantissa scale)
  isNaN x = isNaN (float2Double x)
  isInfinite x = isInfinite (float2Double x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (float2Double x)
  isIEEE _ = True
  quickDecimalDigits = Just floatDecimalDigits

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo
