-- | Characters.
module Data.Char
  ( Char, GeneralCategory (..), generalCategory
  , isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr, showLitChar, lexLitChar, readLitChar
  , {-# YIELDING #-} isUpperCase, isLowerCase
  ) where

import Heddle.Char
import Heddle.Enum (chr)
import Heddle.Prim (ord)
import Heddle.Read.Lex (scanChar)
import Heddle.Show (showLitChar)

lexLitChar :: ReadS String
lexLitChar text = [(literal, rest) | (_, literal, rest) <- splitLiteral text]

readLitChar :: ReadS Char
readLitChar text = [(c, rest) | (c, _, rest) <- splitLiteral text]

splitLiteral :: String -> [(Char, String, String)]
splitLiteral text = [(c, take width text, skipEmptyEscapes (drop width text)) | Just (c, width) <- [scanChar text]]
  where
    skipEmptyEscapes ('\\' : '&' : rest) = skipEmptyEscapes rest
    skipEmptyEscapes rest = rest

-- | Unicode's properties, which hold of some characters that are not letters, such as Roman numerals.
isUpperCase, isLowerCase :: Char -> Bool
isUpperCase char = generalCategory char == UppercaseLetter || char `isAmong` otherUpperCase
isLowerCase char = generalCategory char == LowercaseLetter || char `isAmong` otherLowerCase

isAmong :: Char -> [(Int, Int)] -> Bool
isAmong char = any ((ord char <=) . snd) . takeWhile ((<= ord char) . fst)

otherUpperCase, otherLowerCase :: [(Int, Int)]
otherUpperCase =
  [ (0x2160, 0x216F), (0x24B6, 0x24CF), (0x1F130, 0x1F149), (0x1F150, 0x1F169), (0x1F170, 0x1F189)
  ]
otherLowerCase =
  [ (0xAA, 0xAA), (0xBA, 0xBA), (0x2B0, 0x2B8), (0x2C0, 0x2C1), (0x2E0, 0x2E4), (0x345, 0x345)
  , (0x37A, 0x37A), (0x1D2C, 0x1D6A), (0x1D78, 0x1D78), (0x1D9B, 0x1DBF), (0x2071, 0x2071), (0x207F, 0x207F)
  , (0x2090, 0x209C), (0x2170, 0x217F), (0x24D0, 0x24E9), (0x2C7C, 0x2C7D), (0xA69C, 0xA69D), (0xA770, 0xA770)
  , (0xA7F8, 0xA7F9), (0xAB5C, 0xAB5F), (0x10780, 0x10780), (0x10783, 0x10785), (0x10787, 0x107B0), (0x107B2, 0x107BA)
  ]
