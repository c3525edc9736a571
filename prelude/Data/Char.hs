-- | Characters.
module Data.Char
  ( Char, GeneralCategory (..), generalCategory
  , isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr, showLitChar, lexLitChar, readLitChar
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
