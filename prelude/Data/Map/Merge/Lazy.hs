{-# LANGUAGE CPP #-}
-- | Merging two maps, by tactics that leave new values unevaluated.
module Data.Map.Merge.Lazy (module Data.Map.Merge.Lazy, module Exports) where

import Heddle.Map.Merge
import Heddle.Map.Merge as Exports (WhenMatched, WhenMissing, runWhenMatched)
import Heddle.Map.Merge as Exports hiding (WhenMatched (..), WhenMissing (..), eachKey, purely)

#define STORED id

#include "Heddle/Map/Tactics.inc"
