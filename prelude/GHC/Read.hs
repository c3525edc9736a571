-- | What instances of 'Read' are made of.
module GHC.Read
  ( Read (readsPrec, readList, readPrec, readListPrec), ReadS, readParen, readListDefault, readListPrecDefault
  , lex, lexP, expectP, paren, parens, lexLitChar, readLitChar, lexDigits
  ) where

import Data.Char (lexLitChar, readLitChar)
import Heddle.Read
import Numeric (lexDigits)
