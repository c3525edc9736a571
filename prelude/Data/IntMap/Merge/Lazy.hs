-- | Merging two 'Data.IntMap.IntMap's, by tactics that leave new values unevaluated.
module Data.IntMap.Merge.Lazy (module Exports) where

import Data.Map.Merge.Lazy as Exports hiding (SimpleWhenMatched, SimpleWhenMissing, WhenMatched, WhenMissing, merge, mergeA)
import Heddle.IntMap.Merge as Exports
