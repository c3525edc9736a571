{-# LANGUAGE BangPatterns #-}

-- | Laying out one field of a @printf@ format.
module Heddle.Printf.Field
  ( FieldFormat (..), FormatAdjustment (..), FormatSign (..), FieldFormatter, FormatParse (..), ModifierParser
  , IsChar (..), vFmt, formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char (chr, intToDigit, ord, toUpper)
import Heddle.Float.Show (FFFormat (..), floatToDigits, formatRealFloatAlt)
import Numeric (showIntAtBase)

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
padded field prefix body rest = case fmtWidth field of
  Nothing -> showString prefix (showString body rest)
  Just width -> case fmtAdjust field of
    Nothing -> filling ' ' missing (showString prefix (showString body rest))
    Just LeftAdjust -> showString prefix (showString body (filling ' ' missing rest))
    Just ZeroPad -> showString prefix (filling '0' missing (showString body rest))
    where
      missing = width - length prefix - length body

filling :: Char -> Int -> ShowS
filling c count rest = if count <= 0 then rest else filling c (count - 1) (c : rest)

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
formatIntegral typeLeast !n original = case fmtChar field of
  letter | letter == 'd' || letter == 'i' -> padded field (signOf field (n < 0)) (widened (show (abs n)))
  'u' -> unsigned 10 "" id
  'b' -> unsigned 2 "0b" id
  'o' -> unsigned 8 "0" id
  'x' -> unsigned 16 "0x" id
  'X' -> unsigned 16 "0X" toUpper
  'c' | n < 0 || n > 0x10FFFF || not (null (fmtPrecision field)) -> perror "illegal char conversion"
      | otherwise -> padded field "" [chr (fromInteger n)]
  letter -> errorBadFormat letter
  where
    !field = case (fmtPrecision original, fmtAdjust original) of
      (Just _, Just ZeroPad) -> (vFmt 'd' original) {fmtAdjust = Nothing}
      _ -> vFmt 'd' original
    widened digits = maybe digits (\places -> filling '0' (places - length digits) digits) (fmtPrecision field)
    least = case lookup (fmtModifiers field) [("hh", 7), ("h", 15), ("l", 31), ("ll", 63), ("L", 63 :: Int)] of
      Just bits -> Just (negate (2 ^ bits))
      Nothing -> typeLeast
    magnitude = if n >= 0 then n else maybe errorBadArgument (\bound -> n - 2 * bound) least
    unsigned base marker recase =
      padded field (if fmtAlternate field && n /= 0 then marker else "") (widened (showIntAtBase base (recase . intToDigit) magnitude ""))

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x field = case fmtChar field of
  'f' -> signed fixed
  'F' -> signed (map toUpper fixed)
  'e' -> signed scientific
  'E' -> signed (map toUpper scientific)
  'G' -> signed (map toUpper general)
  letter -> if letter == 'g' || letter == 'v' then signed general else errorBadFormat letter
  where
    signed = padded field (signOf field (x < 0 || isNegativeZero x))
    fixed = formatRealFloatAlt FFFixed (fmtPrecision field) (fmtAlternate field) (abs x)
    scientific = formatRealFloatAlt FFExponent (fmtPrecision field) False (abs x)
    general
      | isNaN x || isInfinite x || scale >= 0 && scale <= 7 = fixed
      | otherwise = scientific
      where
        scale = snd (floatToDigits 10 (abs x))
