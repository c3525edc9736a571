{-# LANGUAGE CPP #-}
-- | The maps of "Data.IntMap.Lazy", through functions that evaluate each value which they store.
module Data.IntMap.Strict (module Data.IntMap.Strict, module Heddle.IntMap.Common) where

import Data.Coerce (coerce)
import qualified Data.Foldable as Foldable
import qualified Data.IntSet as IntSet
import qualified Data.Map.Strict as Map
import Heddle.IntMap
import Heddle.IntMap.Common hiding (asSetIfSmaller)
import Prelude hiding (lookup, map)

#include "Heddle/IntMap/Values.inc"
