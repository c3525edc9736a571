-- | Ratios, with their constructor.
module GHC.Real (Ratio (..), Rational, (%), numerator, denominator, reduce) where

import Heddle.Real
