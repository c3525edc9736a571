-- | The part of the interface of 'IntMap' that the lazy and strict modules have in common.
module Heddle.IntMap.Common
  ( IntMap, Key, module Heddle.IntMap.Common
  , {-# YIELDING #-} takeWhileAntitone, dropWhileAntitone, spanAntitone
  ) where

import Data.Coerce (coerce)
import qualified Data.Foldable as Foldable
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)
import Data.Set (Set)
import qualified Data.Set as Set
import Heddle.IntMap
import Heddle.IntSet (IntSet (..))
import Prelude hiding (filter, foldl, foldr, lookup, null)

infixl 9 !, !?, \\

(!) :: IntMap a -> Key -> a
entries ! key = fromMaybe (error ("IntMap.!: key " ++ show key ++ " is not an element of the map")) (lookup key entries)

(!?) :: IntMap a -> Key -> Maybe a
entries !? key = lookup key entries

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback key entries = fromMaybe fallback (lookup key entries)

findMin, findMax :: IntMap a -> (Key, a)
findMin = fromMaybe (error "findMin: empty map has no minimal element") . lookupMin
findMax = fromMaybe (error "findMax: empty map has no maximal element") . lookupMax

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin = fromMaybe (error "deleteFindMin: empty map has no minimal element", empty) . minViewWithKey
deleteFindMax = fromMaybe (error "deleteFindMax: empty map has no maximal element", empty) . maxViewWithKey

unions :: Foldable f => f (IntMap a) -> IntMap a
unions = Foldable.foldl' union empty

keysSet :: IntMap a -> IntSet
keysSet (IntMap tree) = IntSet.fromList (Map.keys tree)

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys entries@(IntMap tree) wanted = case asSetIfSmaller entries wanted of
  Just few -> IntMap (Map.restrictKeys tree few)
  Nothing -> filterWithKey (\key _ -> IntSet.member key wanted) entries
withoutKeys entries@(IntMap tree) unwanted = case asSetIfSmaller entries unwanted of
  Just few -> IntMap (Map.withoutKeys tree few)
  Nothing -> filterWithKey (\key _ -> IntSet.notMember key unwanted) entries

-- | Lets the smaller of a map and a set be the one that is walked.
asSetIfSmaller :: IntMap a -> IntSet -> Maybe (Set Key)
asSetIfSmaller entries set@(IntSet blocks)
  | Map.size blocks < size entries = Just (Set.fromDistinctAscList (IntSet.toList set))
  | otherwise = Nothing

empty :: IntMap a
empty = IntMap Map.empty

null :: IntMap a -> Bool
null (IntMap tree) = Map.null tree

size :: IntMap a -> Int
size (IntMap tree) = Map.size tree

lookup :: Key -> IntMap a -> Maybe a
lookup key (IntMap tree) = Map.lookup key tree

member, notMember :: Key -> IntMap a -> Bool
member key (IntMap tree) = Map.member key tree
notMember key (IntMap tree) = Map.notMember key tree

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key (IntMap tree) = Map.lookupLT key tree
lookupLE key (IntMap tree) = Map.lookupLE key tree
lookupGT key (IntMap tree) = Map.lookupGT key tree
lookupGE key (IntMap tree) = Map.lookupGE key tree

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap tree) = Map.lookupMin tree
lookupMax (IntMap tree) = Map.lookupMax tree

delete :: Key -> IntMap a -> IntMap a
delete key (IntMap tree) = IntMap (Map.delete key tree)

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin (IntMap tree) = IntMap (Map.deleteMin tree)
deleteMax (IntMap tree) = IntMap (Map.deleteMax tree)

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap tree) = coerce (Map.minView tree)
maxView (IntMap tree) = coerce (Map.maxView tree)

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap tree) = coerce (Map.minViewWithKey tree)
maxViewWithKey (IntMap tree) = coerce (Map.maxViewWithKey tree)

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap left) (IntMap right) = IntMap (Map.union left right)

difference, (\\), intersection :: IntMap a -> IntMap b -> IntMap a
difference (IntMap left) (IntMap right) = IntMap (Map.difference left right)
(\\) (IntMap left) (IntMap right) = IntMap ((Map.\\) left right)
intersection (IntMap left) (IntMap right) = IntMap (Map.intersection left right)

compose :: IntMap a -> IntMap Key -> IntMap a
compose (IntMap left) (IntMap right) = IntMap (Map.compose left right)

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap left) (IntMap right) = Map.disjoint left right

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf (IntMap left) (IntMap right) = Map.isSubmapOf left right
isProperSubmapOf (IntMap left) (IntMap right) = Map.isProperSubmapOf left right

isSubmapOfBy, isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f (IntMap left) (IntMap right) = Map.isSubmapOfBy f left right
isProperSubmapOfBy f (IntMap left) (IntMap right) = Map.isProperSubmapOfBy f left right

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap tree) = IntMap (Map.mapKeys f tree)
mapKeysMonotonic f (IntMap tree) = IntMap (Map.mapKeysMonotonic f tree)

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter f (IntMap tree) = IntMap (Map.filter f tree)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey f (IntMap tree) = IntMap (Map.filterWithKey f tree)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition f (IntMap tree) = coerce (Map.partition f tree)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey f (IntMap tree) = coerce (Map.partitionWithKey f tree)

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key (IntMap tree) = coerce (Map.split key tree)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key (IntMap tree) = coerce (Map.splitLookup key tree)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (IntMap tree) = fmap IntMap (Map.splitRoot tree)

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f start (IntMap tree) = Map.foldr f start tree
foldr' f start (IntMap tree) = Map.foldr' f start tree

foldl, foldl' :: (b -> a -> b) -> b -> IntMap a -> b
foldl f start (IntMap tree) = Map.foldl f start tree
foldl' f start (IntMap tree) = Map.foldl' f start tree

foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f start (IntMap tree) = Map.foldrWithKey f start tree
foldrWithKey' f start (IntMap tree) = Map.foldrWithKey' f start tree

foldlWithKey, foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey f start (IntMap tree) = Map.foldlWithKey f start tree
foldlWithKey' f start (IntMap tree) = Map.foldlWithKey' f start tree

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap tree) = Map.foldMapWithKey f tree

toList, toAscList, toDescList, assocs :: IntMap a -> [(Key, a)]
toList (IntMap tree) = Map.toList tree
toAscList (IntMap tree) = Map.toAscList tree
toDescList (IntMap tree) = Map.toDescList tree
assocs (IntMap tree) = Map.assocs tree

keys :: IntMap a -> [Key]
keys (IntMap tree) = Map.keys tree

elems :: IntMap a -> [a]
elems (IntMap tree) = Map.elems tree

takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntMap a -> IntMap a
takeWhileAntitone test = IntMap . Map.takeWhileAntitone test . entriesOf
dropWhileAntitone test = IntMap . Map.dropWhileAntitone test . entriesOf

spanAntitone :: (Key -> Bool) -> IntMap a -> (IntMap a, IntMap a)
spanAntitone test entries = (takeWhileAntitone test entries, dropWhileAntitone test entries)
