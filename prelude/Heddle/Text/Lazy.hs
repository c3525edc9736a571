{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- | The lazy text type.
module Heddle.Text.Lazy where

import Control.DeepSeq (NFData)
import Data.Int (Int64)
import Data.Maybe (listToMaybe)
import Data.String (IsString (..))
import Heddle.Packed.Slice (Separator, Slice (byteCount), compareRuns)
import qualified Heddle.Text as Strict
import Text.Printf (PrintfArg (..), formatString)

#define PACKED Text

emptyError :: String -> a
emptyError function
  | function == "head" = Strict.emptyError function
  | otherwise = error ("Data.Text.Lazy." ++ function ++ ": empty input")

indexError :: Int -> a
indexError position = Strict.indexError position 0

instance PrintfArg Text where
  formatArg = formatString . toChars

#include "Heddle/Packed/LazyType.inc"
