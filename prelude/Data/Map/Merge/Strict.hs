{-# LANGUAGE CPP #-}
-- | Merging two maps, by tactics that evaluate each new value.
module Data.Map.Merge.Strict (module Data.Map.Merge.Strict, module Exports) where

import Heddle.Map.Merge
import Heddle.Map.Merge as Exports (WhenMatched, WhenMissing, runWhenMatched)
import Heddle.Map.Merge as Exports hiding (WhenMatched (..), WhenMissing (..), eachKey, purely)
import Heddle.Map.Strictly (forcedJust)

#define STORED forcedJust

#include "Heddle/Map/Tactics.inc"
