-- | Laying out one field of a @printf@ format.
module Heddle.Printf.Field
  ( FieldFormat (..), FormatAdjustment (..), FormatSign (..), FieldFormatter, FormatParse (..), ModifierParser
  , IsChar (..), vFmt, formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char (chr, intToDigit, ord, toLower, toUpper)
import Numeric (floatToDigits, showEFloat, showFFloat, showFFloatAlt, showIntAtBase)

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

type FieldFormatter = FieldFormat -> ShowS

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type ModifierParser = String -> FormatParse

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

perror :: String -> a
perror message = error ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

-- | Says what @%v@ means for a type.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter field = if fmtChar field == 'v' then field {fmtChar = letter} else field

-- | Fills the field's width. Zeros go between the prefix and the body.
padded :: FieldFormat -> String -> String -> ShowS
padded field prefix body = showString $ case fmtAdjust field of
  Nothing -> filling ' ' ++ prefix ++ body
  Just LeftAdjust -> prefix ++ body ++ filling ' '
  Just ZeroPad -> prefix ++ filling '0' ++ body
  where
    filling = replicate (maybe 0 (subtract (length prefix + length body)) (fmtWidth field))

signOf :: FieldFormat -> Bool -> String
signOf _ True = "-"
signOf field False = case fmtSign field of
  Nothing -> ""
  Just SignPlus -> "+"
  Just SignSpace -> " "

formatString :: IsChar c => [c] -> FieldFormatter
formatString text field = case fmtChar (vFmt 's' field) of
  's' -> padded field "" (map toChar (maybe text (`take` text) (fmtPrecision field)))
  letter -> errorBadFormat letter

formatChar :: Char -> FieldFormatter
formatChar c field = formatIntegral (Just 0) (toInteger (ord c)) (vFmt 'c' field)

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatIntegral (Just (toInteger (minBound `asTypeOf` n))) (toInteger n)

formatInteger :: Integer -> FieldFormatter
formatInteger = formatIntegral Nothing

-- | The type's least value, if it has one, says how a negative number looks as an unsigned one.
formatIntegral :: Maybe Integer -> Integer -> FieldFormatter
formatIntegral typeLeast n original = case fmtChar field of
  letter | letter `elem` "di" -> padded field (signOf field (n < 0)) (widened (show (abs n)))
  'u' -> unsigned 10 "" id
  'b' -> unsigned 2 "0b" id
  'o' -> unsigned 8 "0" id
  'x' -> unsigned 16 "0x" id
  'X' -> unsigned 16 "0X" toUpper
  'c' | n < 0 || n > 0x10FFFF || not (null (fmtPrecision field)) -> perror "illegal char conversion"
      | otherwise -> padded field "" [chr (fromInteger n)]
  letter -> errorBadFormat letter
  where
    field = case (fmtPrecision original, fmtAdjust original) of
      (Just _, Just ZeroPad) -> (vFmt 'd' original) {fmtAdjust = Nothing}
      _ -> vFmt 'd' original
    widened digits = replicate (maybe 0 (subtract (length digits)) (fmtPrecision field)) '0' ++ digits
    least = case lookup (fmtModifiers field) [("hh", 7), ("h", 15), ("l", 31), ("ll", 63), ("L", 63 :: Int)] of
      Just bits -> Just (negate (2 ^ bits))
      Nothing -> typeLeast
    magnitude = if n >= 0 then n else maybe errorBadArgument (\bound -> n - 2 * bound) least
    unsigned base marker recase =
      padded field (if fmtAlternate field && n /= 0 then marker else "") (widened (map recase (showIntAtBase base intToDigit magnitude "")))

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x field
  | letter `notElem` "efgEFG" = errorBadFormat letter
  | otherwise = padded field (signOf field (x < 0 || isNegativeZero x)) (recase body)
  where
    letter = fmtChar (vFmt 'g' field)
    recase = if letter `elem` "EFG" then map toUpper else id
    places = fmtPrecision field
    fixed digits = (if fmtAlternate field then showFFloatAlt else showFFloat) digits (abs x) ""
    scientific = showEFloat places (abs x) ""
    scale = snd (floatToDigits 10 (abs x))
    body = case toLower letter of
      'e' -> scientific
      'f' -> fixed places
      _ | isNaN x || isInfinite x || scale >= 0 && scale <= 7 -> fixed places
        | otherwise -> scientific
