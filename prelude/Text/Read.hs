-- | Reading values from text.
module Text.Read
  ( Read (readsPrec, readList, readPrec, readListPrec), ReadS, reads, read, readParen, lex, readEither, readMaybe
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault
  , module Text.ParserCombinators.ReadPrec
  ) where

import Heddle.Read
import Heddle.Read.Lex (Lexeme (..))
import Text.ParserCombinators.ReadPrec
