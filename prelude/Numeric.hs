-- | Showing and reading numbers in various bases and formats.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits
  , fromRat, Floating (..)
  , {-# YIELDING #-} showBin, readBin
  ) where

import Heddle.Char
import Heddle.Float (Floating (..))
import Heddle.Float.Show
import Heddle.Read.Lex (fromDigits, numberToFractional, scanNumber)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showPositive precedence x
  | x < 0 = showParen (precedence > 6) (showChar '-' . showPositive (negate x))
  | otherwise = showPositive x

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base numeral number
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | number < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show number)
  | otherwise = go number
  where
    go n rest = case quotRem n base of
      (higher, digit) -> (if higher == 0 then id else go higher) (((:) $! numeral (fromIntegral digit)) rest)

showInt :: Integral a => a -> ShowS
showInt n = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

showBin, showHex, showOct :: (Integral a, Show a) => a -> ShowS
showBin = showIntAtBase 2 intToDigit
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places x = showString (formatRealFloat FFExponent places x)
showFFloat places x = showString (formatRealFloat FFFixed places x)
showGFloat places x = showString (formatRealFloat FFGeneric places x)
showFFloatAlt places x = showString (formatRealFloatAlt FFFixed places True x)
showGFloatAlt places x = showString (formatRealFloatAlt FFGeneric places True x)

showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | x == 0 = showString "0x0p+0"
  | otherwise = showString "0x1" . showString fraction . showChar 'p' . shows (scale - 1)
  where
    (bits, scale) = floatToDigits 2 x
    fraction = if length bits == 1 then "" else '.' : nibbles (tail bits)
    nibbles [] = []
    nibbles remaining = intToDigit (sum (zipWith (*) [8, 4, 2, 1] remaining)) : nibbles (drop 4 remaining)

readSigned :: Real a => ReadS a -> ReadS a
readSigned readPositive = readParen False (\text -> positive text ++ negative text)
  where
    positive text = [(x, rest) | (token, rest) <- lex text, (x, "") <- readPositive token]
    negative text = [(negate x, rest) | ("-", unsigned) <- lex text, (x, rest) <- positive unsigned]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isNumeral valueOf text =
  [(foldl (\total c -> total * base + fromIntegral (valueOf c)) 0 digits, rest) | (digits, rest) <- nonEmptySpan isNumeral text]

readBin, readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readBin = readAtBase 2 (`elem` "01")
readDec = readAtBase 10 isDigit
readOct = readAtBase 8 isOctDigit
readHex = readAtBase 16 isHexDigit

readAtBase :: Num a => Integer -> (Char -> Bool) -> ReadS a
readAtBase base isNumeral text =
  [(fromInteger (fromDigits base (map (toInteger . digitToInt) digits)), rest) | (digits, rest) <- nonEmptySpan isNumeral text]

readFloat :: RealFrac a => ReadS a
readFloat spaced = [(numberToFractional number, drop width text) | Just (number, width) <- [scanNumber text]]
  where
    text = dropWhile isSpace spaced

lexDigits :: ReadS String
lexDigits = nonEmptySpan isDigit

nonEmptySpan :: (Char -> Bool) -> ReadS String
nonEmptySpan belongs text = filter (not . null . fst) [span belongs text]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational
