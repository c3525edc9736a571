-- | The part of the interface of maps that the lazy and strict modules have in common.
module Heddle.Map.Common (Map, keysSet, restrictKeys, withoutKeys, mapKeys, module Exports) where

import Heddle.Map.Combine as Exports
import Heddle.Map.Edit (fromList, mapWithKey)
import Heddle.Map.Edit as Exports (delete, deleteAt, filter, filterWithKey, mapKeysMonotonic, partition, partitionWithKey)
import Heddle.Map.Fold as Exports
import Heddle.Map.Search as Exports hiding (Cut (..), cut)
import Heddle.Map.Tree (Map)
import Heddle.Map.Tree as Exports (deleteMax, deleteMin, empty, lookupMax, lookupMin, null, size)
import Heddle.Set (Set (..))
import Prelude (Ord)

keysSet :: Map k a -> Set k
keysSet tree = Set (mapWithKey (\_ _ -> ()) tree)

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys tree (Set wanted) = intersection tree wanted
withoutKeys tree (Set unwanted) = difference tree unwanted

mapKeys :: Ord k => (j -> k) -> Map j a -> Map k a
mapKeys f tree = fromList [(f key, value) | (key, value) <- toList tree]
