-- | Integral and fractional numbers, and ratios with their constructor.
module GHC.Real
  ( Real (toRational), Integral (quot, rem, div, mod, quotRem, divMod, toInteger)
  , Fractional ((/), recip, fromRational), RealFrac (..)
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^), showSigned
  , Ratio (..), Rational, (%), numerator, denominator, reduce, infinity, notANumber
  ) where

import Heddle.Real
import Numeric (showSigned)

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0
