{-# LANGUAGE CPP #-}
-- | Finite maps from 'Int's, which leave their values unevaluated.
module Data.IntMap.Lazy (module Data.IntMap.Lazy, module Heddle.IntMap.Common) where

import Data.Coerce (coerce)
import qualified Data.Foldable as Foldable
import qualified Data.IntSet as IntSet
import qualified Data.Map.Lazy as Map
import Heddle.IntMap
import Heddle.IntMap.Common hiding (asSetIfSmaller)
import Prelude hiding (lookup, map)

#include "Heddle/IntMap/Values.inc"
