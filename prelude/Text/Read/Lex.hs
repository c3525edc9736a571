-- | Haskell's lexemes, as "Text.Read" finds them.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToRational, lex, expect, isSymbolChar
  , hsLex, lexChar, readIntP, readOctP, readDecP, readHexP
  ) where

import Heddle.Read (expectP, lexP)
import Heddle.Read.Lex
import Heddle.ReadP (lookingAhead)
import Numeric (readDec, readHex, readInt, readOct)
import Prelude hiding (lex)
import Text.ParserCombinators.ReadP (ReadP, gather, readS_to_P, skipSpaces)
import Text.ParserCombinators.ReadPrec (minPrec, readPrec_to_P)

lex :: ReadP Lexeme
lex = readPrec_to_P lexP minPrec

expect :: Lexeme -> ReadP ()
expect lexeme = readPrec_to_P (expectP lexeme) minPrec

hsLex :: ReadP String
hsLex = skipSpaces >> fst <$> gather lex

lexChar :: ReadP Char
lexChar = lookingAhead scanChar

readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isNumeral valueOf = readS_to_P (readInt base isNumeral valueOf)

readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = readS_to_P readOct
readDecP = readS_to_P readDec
readHexP = readS_to_P readHex
