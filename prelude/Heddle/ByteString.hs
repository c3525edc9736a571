{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- | The strict byte string type.
module Heddle.ByteString where

import Control.DeepSeq (NFData)
import Data.Coerce (coerce)
import Data.String (IsString (..))
import Heddle.Packed.Slice

#define PACKED ByteString

width :: Int
width = 1

emptyError :: String -> a
emptyError function = error ("Data.ByteString." ++ function ++ ": empty ByteString")

indexError :: Int -> Int -> a
indexError position total
  | position < 0 = error ("Data.ByteString.index: negative index: " ++ show position)
  | otherwise = error ("Data.ByteString.index: index too large: " ++ show position ++ ", length = " ++ show total)

#include "Heddle/Packed/StrictType.inc"
