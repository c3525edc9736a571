{-# LANGUAGE NoImplicitPrelude #-}

-- | Writing floating-point numbers in decimal.
module Heddle.Float.Show (FFFormat (..), floatToDigits, formatRealFloat, formatRealFloatAlt, roundTo, showFloat, showSignedFloat) where

import Heddle.Base
import Heddle.Float
import Heddle.Float.Single (float2Double)
import Heddle.List
import Heddle.Num
import Heddle.Real
import Heddle.Show

-- | Given the bits of the type's mantissa, and the places after the point, or -1 to write it as 'show' does.
foreign import prim "formatFloat" formatFloat :: Int -> Int -> Double -> String -> String

instance Show Double where
  showsPrec = showsWithBits 53

instance Show Float where
  showsPrec precedence x = showsWithBits 24 precedence (float2Double x)

showsWithBits :: Int -> Int -> Double -> ShowS
showsWithBits bits precedence x rest =
  showParen (precedence > 6 && (x < 0 || isNegativeZero x)) (formatFloat bits (negate 1) x) rest

showSignedFloat :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showSignedFloat showPositive precedence x
  | x < 0 || isNegativeZero x = showParen (precedence > 6) (showChar '-' . showPositive (negate x))
  | otherwise = showPositive x

showFloat :: RealFloat a => a -> ShowS
showFloat x = showString (formatRealFloat FFGeneric Nothing x)

data FFFormat = FFExponent | FFFixed | FFGeneric

-- | With so many places after the point, or else as many as tell the number from its neighbours.
formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat format places x = formatRealFloatAlt format places False x

-- | The flag keeps the point even when no place follows it.
formatRealFloatAlt :: RealFloat a => FFFormat -> Maybe Int -> Bool -> a -> String
formatRealFloatAlt format places keepPoint x
  | FFFixed <- format, Just count <- places, count > 0 && count < 400, Just widen <- wideningToDouble =
      formatFloat (floatDigits x) count (widen x) ""
  | isNaN x = "NaN"
  | isInfinite x = if x < 0 then "-Infinity" else "Infinity"
  | x < 0 || isNegativeZero x = '-' : layOut (floatToDigits 10 (negate x))
  | otherwise = layOut (floatToDigits 10 x)
  where
    layOut (digits, scale) = case format of
      FFExponent -> scientific places digits scale
      FFGeneric | scale < 0 || scale > 7 -> scientific places digits scale
      _ -> fixed places keepPoint digits scale

scientific :: Maybe Int -> [Int] -> Int -> String
scientific Nothing [0] _ = "0.0e0"
scientific Nothing digits scale = numerals (take 1 digits) ++ '.' : numeralsOrZero (drop 1 digits) ++ 'e' : show (scale - 1)
scientific (Just places) digits scale = numerals (take 1 rounded) ++ fraction ++ 'e' : show power
  where
    (carry, rounded) = roundTo 10 (max places 0 + 1) digits
    fraction = if places <= 0 then "" else '.' : numerals (take places (drop 1 rounded))
    power = if digits == [0] then 0 else scale - 1 + carry

fixed :: Maybe Int -> Bool -> [Int] -> Int -> String
fixed Nothing _ digits scale
  | scale <= 0 = '0' : '.' : replicate (negate scale) '0' ++ numerals digits
  | otherwise = numerals (take scale (digits ++ repeat 0)) ++ '.' : numeralsOrZero (drop scale digits)
fixed (Just places) keepPoint digits scale = numeralsOrZero whole ++ point ++ numerals fraction
  where
    wholePlaces = max scale 0
    (carry, rounded) = roundTo 10 (wholePlaces + max places 0) (replicate (negate scale) 0 ++ digits)
    (whole, fraction) = splitAt (wholePlaces + carry) rounded
    point = if null fraction && not keepPoint then "" else "."

numerals, numeralsOrZero :: [Int] -> String
numerals [] = []
numerals (digit : digits) = ((:) $! unsafeChr (ord '0' + digit)) (numerals digits)
numeralsOrZero digits = if null digits then "0" else numerals digits

-- | Keeps so many digits, taking halves to even. Gives 1, and one more digit, if the first carries.
roundTo :: Int -> Int -> [Int] -> (Int, [Int])
roundTo base count digits = case foldr addCarry (if roundsUp then 1 else 0, []) kept of
  (0, rounded) -> (0, rounded)
  (_, rounded) -> (1, 1 : rounded)
  where
    kept = take count (digits ++ repeat 0)
    half = base `quot` 2
    roundsUp = case drop count digits of
      [] -> False
      next : rest -> next > half || next == half && (any (/= 0) rest || odd (last (0 : kept)))
    addCarry :: Int -> (Int, [Int]) -> (Int, [Int])
    addCarry digit (carry, after) = if digit + carry == base then (1, 0 : after) else (0, digit + carry : after)

-- | The fewest digits @d1 d2 ..@, and the @e@, such that @0.d1d2.. * base^e@ is nearer to the number
-- than to its neighbours.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | base == 10, x > 0, not (isInfinite x), Just quickly <- quickDecimalDigits = quickly x
  | otherwise = shortestDigits base (toRational x) (gapBelow / 2) (gapAbove / 2)
  where
    radix = floatRadix x
    (mantissa, scale) = decodeFloat x
    leastScale = fst (floatRange x) - floatDigits x
    gapAbove = (radix :% 1) ^^ max scale leastScale
    isLowestOfItsScale = scale > leastScale && mantissa == radix ^ (floatDigits x - 1)
    gapBelow = if isLowestOfItsScale then gapAbove / (radix :% 1) else gapAbove

-- | Steele and White's free-format method, given how far the result may stray below and above.
shortestDigits :: Integer -> Rational -> Rational -> Rational -> ([Int], Int)
shortestDigits base value below above = (generate (value / unit) (below / unit) (above / unit), scale)
  where
    step = base :% 1
    fits candidate = value + above <= step ^^ candidate
    scale = until fits (+ 1) (until (not . fits) (subtract 1) (0 :: Int))
    unit = step ^^ scale
    generate fraction slackBelow slackAbove = case properFraction (fraction * step) of
      (digit, rest)
        | mayStop && (not mayRoundUp || rest * 2 < 1) -> [digit]
        | mayRoundUp -> [digit + 1]
        | otherwise -> digit : generate rest (slackBelow * step) (slackAbove * step)
        where
          mayStop = rest < slackBelow * step
          mayRoundUp = rest + slackAbove * step > 1
