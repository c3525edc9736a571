-- | Haskell's lexemes, as "Text.Read" finds them.
module Text.Read.Lex (Lexeme (..), Number, numberToInteger, numberToRational, lex, expect, isSymbolChar) where

import Heddle.Read (expectP, lexP)
import Heddle.Read.Lex
import Prelude hiding (lex)
import Text.ParserCombinators.ReadP (ReadP)
import Text.ParserCombinators.ReadPrec (minPrec, readPrec_to_P)

lex :: ReadP Lexeme
lex = readPrec_to_P lexP minPrec

expect :: Lexeme -> ReadP ()
expect lexeme = readPrec_to_P (expectP lexeme) minPrec
