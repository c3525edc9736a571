-- | Classifying and converting characters.
module GHC.Unicode
  ( GeneralCategory (..), generalCategory, isAscii, isLatin1, isAsciiUpper, isAsciiLower, isControl, isPrint, isSpace
  , isUpper, isLower, isAlpha, isAlphaNum, isDigit, isOctDigit, isHexDigit, isPunctuation, isSymbol, toUpper, toLower, toTitle
  ) where

import Heddle.Char
