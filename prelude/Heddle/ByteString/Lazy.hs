{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- | The lazy byte string type.
module Heddle.ByteString.Lazy where

import Control.DeepSeq (NFData)
import Data.Int (Int64)
import Data.Maybe (listToMaybe)
import Data.String (IsString (..))
import qualified Heddle.ByteString as Strict
import Heddle.Packed.Slice (Separator, Slice (byteCount), compareRuns)

#define PACKED ByteString

emptyError :: String -> a
emptyError function = Strict.emptyError ("Lazy." ++ function)

indexError :: Int -> a
indexError position = error ("Data.ByteString.Lazy.index: " ++ complaint ++ show position)
  where complaint = if position < 0 then "negative index: " else "index too large: "

#include "Heddle/Packed/LazyType.inc"
