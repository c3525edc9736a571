{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- | Fixed-point numbers, and floored division for any real type.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Control.DeepSeq (NFData)
import Data.List (dropWhileEnd)
import Data.Ratio ((%))
import Heddle.Read (Read (readPrec), readNumber)
import Heddle.Read.Lex (Lexeme (Number), numberToRational)
import Text.ParserCombinators.ReadPrec (pfail)

div' :: (Real a, Integral b) => a -> a -> b
div' dividend divisor = floor (toRational dividend / toRational divisor)

mod' :: Real a => a -> a -> a
mod' dividend divisor = dividend - fromInteger (div' dividend divisor) * divisor

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' dividend divisor = (div' dividend divisor, mod' dividend divisor)

-- | A whole number of steps, of which 'resolution' make one.
newtype Fixed a = MkFixed Integer deriving (Eq, Ord, Enum, NFData)

class HasResolution a where
  resolution :: proxy a -> Integer

fromSteps :: HasResolution a => (Integer -> Integer) -> Fixed a
fromSteps stepsAt = let number = MkFixed (stepsAt (resolution number)) in number

instance HasResolution a => Num (Fixed a) where
  MkFixed a + MkFixed b = MkFixed (a + b)
  MkFixed a - MkFixed b = MkFixed (a - b)
  MkFixed a * MkFixed b = fromSteps (div (a * b))
  negate (MkFixed a) = MkFixed (negate a)
  abs (MkFixed a) = MkFixed (abs a)
  signum (MkFixed a) = fromInteger (signum a)
  fromInteger n = fromSteps (* n)

instance HasResolution a => Real (Fixed a) where
  toRational number@(MkFixed steps) = steps % resolution number

instance HasResolution a => Fractional (Fixed a) where
  MkFixed a / MkFixed b = fromSteps (\unit -> a * unit `div` b)
  fromRational r = fromSteps (\unit -> floor (r * fromInteger unit))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction number = let whole = truncate (toRational number) in (whole, number - fromIntegral whole)

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence number = showParen (precedence > 6 && number < 0) (showString (showFixed False number))

instance HasResolution a => Read (Fixed a) where
  readPrec = readNumber $ \lexeme -> case lexeme of
    Number number -> return (fromRational (numberToRational number))
    _ -> pfail

-- | The flag says whether to leave out trailing zeros.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed chop number@(MkFixed steps)
  | steps < 0 = '-' : showFixed chop (negate number)
  | otherwise = show whole ++ (if null decimals then "" else '.' : decimals)
  where
    unit = resolution number
    (whole, part) = steps `divMod` unit
    places = length (takeWhile (< unit) (iterate (* 10) 1))
    scaled = (part * 10 ^ places + unit - 1) `div` unit
    decimals = (if chop then dropWhileEnd (== '0') else id) (if places == 0 then "0" else drop 1 (show (10 ^ places + scaled)))

data E0
data E1
data E2
data E3
data E6
data E9
data E12

instance HasResolution E0 where resolution _ = 1
instance HasResolution E1 where resolution _ = 10
instance HasResolution E2 where resolution _ = 100
instance HasResolution E3 where resolution _ = 1000
instance HasResolution E6 where resolution _ = 1000000
instance HasResolution E9 where resolution _ = 1000000000
instance HasResolution E12 where resolution _ = 1000000000000

type Uni = Fixed E0
type Deci = Fixed E1
type Centi = Fixed E2
type Milli = Fixed E3
type Micro = Fixed E6
type Nano = Fixed E9
type Pico = Fixed E12
