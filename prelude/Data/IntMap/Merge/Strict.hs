-- | Merging two 'Data.IntMap.IntMap's, by tactics that evaluate each new value.
module Data.IntMap.Merge.Strict (module Exports) where

import Data.Map.Merge.Strict as Exports hiding (SimpleWhenMatched, SimpleWhenMissing, WhenMatched, WhenMissing, merge, mergeA)
import Heddle.IntMap.Merge as Exports
