{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The classes of floating-point numbers, and 'Double'. "Heddle.Float.Single" has 'Float'.
module Heddle.Float where

import Heddle.Base
import Heddle.Enum
import Heddle.Num
import Heddle.Real

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  sqrt x = x ** 0.5
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  -- | @floatToDigits 10@ of a positive finite number, for the types that have a quick way.
  quickDecimalDigits :: Maybe (a -> ([Int], Int))

  exponent x = case decodeFloat x of (mantissa, scale) -> if mantissa == 0 then 0 else scale + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat amount x
    | amount == 0 || x == 0 || isNaN x || isInfinite x = x
    | otherwise = encodeFloat mantissa (scale + max (negate reach) (min reach amount))
    where
      (mantissa, scale) = decodeFloat x
      (lowest, highest) = floatRange x
      reach = highest - lowest + 4 * floatDigits x
  atan2 y x
    | isNaN x || isNaN y = x + y
    | x > 0 = atan (y / x)
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
    | x < 0 || isNegativeZero x = pi
    | otherwise = y
  quickDecimalDigits = Nothing

foreign import prim "doubleAdd" doubleAdd :: Double -> Double -> Double
foreign import prim "doubleSubtract" doubleSubtract :: Double -> Double -> Double
foreign import prim "doubleMultiply" doubleMultiply :: Double -> Double -> Double
foreign import prim "doubleDivide" doubleDivide :: Double -> Double -> Double
foreign import prim "doublePower" doublePower :: Double -> Double -> Double
foreign import prim "doubleEqual" doubleEqual :: Double -> Double -> Bool
foreign import prim "doubleLess" doubleLess :: Double -> Double -> Bool
foreign import prim "doubleLessOrEqual" doubleLessOrEqual :: Double -> Double -> Bool
foreign import prim "doubleNegate" doubleNegate :: Double -> Double
foreign import prim "doubleAbs" doubleAbs :: Double -> Double
foreign import prim "doubleSqrt" doubleSqrt :: Double -> Double
foreign import prim "doubleExp" doubleExp :: Double -> Double
foreign import prim "doubleLog" doubleLog :: Double -> Double
foreign import prim "doubleLog1p" doubleLog1p :: Double -> Double
foreign import prim "doubleExpm1" doubleExpm1 :: Double -> Double
foreign import prim "doubleSin" doubleSin :: Double -> Double
foreign import prim "doubleCos" doubleCos :: Double -> Double
foreign import prim "doubleTan" doubleTan :: Double -> Double
foreign import prim "doubleAsin" doubleAsin :: Double -> Double
foreign import prim "doubleAcos" doubleAcos :: Double -> Double
foreign import prim "doubleAtan" doubleAtan :: Double -> Double
foreign import prim "doubleSinh" doubleSinh :: Double -> Double
foreign import prim "doubleCosh" doubleCosh :: Double -> Double
foreign import prim "doubleTanh" doubleTanh :: Double -> Double
foreign import prim "doubleAsinh" doubleAsinh :: Double -> Double
foreign import prim "doubleAcosh" doubleAcosh :: Double -> Double
foreign import prim "doubleAtanh" doubleAtanh :: Double -> Double
foreign import prim "doubleTruncate" doubleTruncate :: Double -> Integer
foreign import prim "doubleFloor" doubleFloor :: Double -> Integer
foreign import prim "doubleCeiling" doubleCeiling :: Double -> Integer
foreign import prim "doubleRound" doubleRound :: Double -> Integer
foreign import prim "integerToDouble" integerToDouble :: Integer -> Double
foreign import prim "ratioToDouble" ratioToDouble :: Integer -> Integer -> Double
foreign import prim "doubleDecode" doubleDecode :: Double -> (Integer, Int)
foreign import prim "doubleEncode" doubleEncode :: Integer -> Int -> Double
foreign import prim "doubleDigits" doubleDigits :: Double -> ([Int], Int)

instance Eq Double where
  (==) = doubleEqual
  x /= y = not (doubleEqual x y)

instance Ord Double where
  compare x y = if doubleLess x y then LT else if doubleEqual x y then EQ else GT
  (<) = doubleLess
  (<=) = doubleLessOrEqual
  x > y = doubleLess y x
  x >= y = doubleLessOrEqual y x

instance Num Double where
  (+) = doubleAdd
  (-) = doubleSubtract
  (*) = doubleMultiply
  negate = doubleNegate
  abs = doubleAbs
  signum x = if x > 0 then 1 else if x < 0 then negate 1 else x
  fromInteger = integerToDouble

instance Real Double where
  toRational = doubleToRational
  wideningToDouble = Just id

doubleToRational :: Double -> Rational
doubleToRational x = scaledRational (doubleDecode x)

scaledRational :: (Integer, Int) -> Rational
scaledRational (mantissa, scale)
  | scale >= 0 = integerShiftLeft mantissa scale :% 1
  | otherwise = reduce mantissa (integerShiftLeft 1 (negate scale))

instance Fractional Double where
  (/) = doubleDivide
  recip x = 1 / x
  fromRational (n :% d) = ratioToDouble n d
  fromDouble x = x

instance RealFrac Double where
  properFraction x
    | abs x < 4503599627370496 = let !whole = doubleTruncate x in (fromInteger whole, x - integerToDouble whole + 0)
    | otherwise = (truncate x, 0)
  truncate x = fromInteger (doubleTruncate x)
  round x = fromInteger (doubleRound x)
  ceiling x = fromInteger (doubleCeiling x)
  floor x = fromInteger (doubleFloor x)

instance Floating Double where
  pi = 3.141592653589793
  (**) = doublePower
  logBase base x = doubleLog x / doubleLog base
  exp = doubleExp
  log = doubleLog
  sqrt = doubleSqrt
  sin = doubleSin
  cos = doubleCos
  tan = doubleTan
  asin = doubleAsin
  acos = doubleAcos
  atan = doubleAtan
  sinh = doubleSinh
  cosh = doubleCosh
  tanh = doubleTanh
  asinh = doubleAsinh
  acosh = doubleAcosh
  atanh = doubleAtanh
  log1p = doubleLog1p
  expm1 = doubleExpm1
  log1pexp x
    | x <= 18 = log1p (exp x)
    | x <= 100 = x + exp (negate x)
    | otherwise = x
  log1mexp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (negate 1021, 1024)
  decodeFloat = doubleDecode
  encodeFloat = doubleEncode
  isNaN x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True
  quickDecimalDigits = Just doubleDigits

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo
