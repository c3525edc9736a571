-- | What instances of 'Show' are made of.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showSpace, showCommaSpace
  , showLitChar, showLitString, intToDigit, appPrec, appPrec1
  ) where

import Heddle.Char (intToDigit)
import Heddle.Show

showCommaSpace :: ShowS
showCommaSpace = showString ", "

-- | The precedence of an application, and of its arguments.
appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11
