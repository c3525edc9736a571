{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- | The strict text type. Three bytes hold any code point.
module Heddle.Text where

import Control.DeepSeq (NFData)
import Data.Coerce (coerce)
import Data.String (IsString (..))
import Heddle.Packed.Slice
import Text.Printf (PrintfArg (..), formatString)

#define PACKED Text

width :: Int
width = 3

emptyError :: String -> a
emptyError function
  | function == "head" = error "Data.Text.Internal.Fusion.Common.head: Empty stream"
  | otherwise = error ("Data.Text." ++ function ++ ": empty input")

indexError :: Int -> Int -> a
indexError position _ =
  error ("Data.Text.Internal.Fusion.Common.index: " ++ if position < 0 then "Negative index" else "Index too large")

instance PrintfArg Text where
  formatArg = formatString . toChars

#include "Heddle/Packed/StrictType.inc"
