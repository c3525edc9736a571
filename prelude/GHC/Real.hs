-- | Integral and fractional numbers, and ratios with their constructor.
module GHC.Real
  ( Real (toRational), Integral (quot, rem, div, mod, quotRem, divMod, toInteger)
  , Fractional ((/), recip, fromRational), RealFrac (..)
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^), showSigned
  , Ratio (..), Rational, (%), numerator, denominator, reduce, infinity, notANumber
  , {-# YIELDING #-} divZeroError, overflowError, underflowError, ratioZeroDenominatorError
  ) where

import Heddle.Exception (ArithException (..), throw)
import Heddle.Real
import Numeric (showSigned)

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

divZeroError, overflowError, underflowError, ratioZeroDenominatorError :: a
divZeroError = throw DivideByZero
overflowError = throw Overflow
underflowError = throw Underflow
ratioZeroDenominatorError = throw RatioZeroDenominator
