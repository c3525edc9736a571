-- | The character with a number.
module GHC.Char (chr) where

import Heddle.Enum (chr)
