{-# LANGUAGE BangPatterns #-}
-- | Finding entries and cutting a map, by key, by position or at its ends.
module Heddle.Map.Search
  ( lookup, member, notMember, (!), (!?), lookupLT, lookupLE, lookupGT, lookupGE
  , findMin, findMax, minView, maxView, minViewWithKey, maxViewWithKey, deleteFindMin, deleteFindMax
  , Cut (..), cut, split, splitLookup, splitRoot, takeWhileAntitone, dropWhileAntitone, spanAntitone
  , lookupIndex, findIndex, elemAt, take, drop, splitAt, valid
  ) where

import Data.Maybe (fromMaybe, isJust)
import Heddle.Map.Fold (keys)
import Heddle.Map.Tree
import Prelude hiding (drop, lookup, splitAt, take)

infixl 9 !, !?

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Tip = Nothing
lookup wanted (Node _ key value left right) = case compare wanted key of
  LT -> lookup wanted left
  GT -> lookup wanted right
  EQ -> Just value

member, notMember :: Ord k => k -> Map k a -> Bool
member key tree = isJust (lookup key tree)
notMember key tree = not (member key tree)

(!) :: Ord k => Map k a -> k -> a
tree ! key = fromMaybe (error "Map.!: given key is not an element in the map") (lookup key tree)

(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

-- | The entry at the edge of the run of keys, at one end of the map, that pass the test.
lastWhere, firstWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
lastWhere test = go Tip
  where
    go best Tip = entryOf best
    go best here@(Node _ key _ left right) = if test key then go here right else go best left
{-# INLINE lastWhere #-}
firstWhere test = go Tip
  where
    go best Tip = entryOf best
    go best here@(Node _ key _ left right) = if test key then go here left else go best right
{-# INLINE firstWhere #-}

entryOf :: Map k a -> Maybe (k, a)
entryOf Tip = Nothing
entryOf (Node _ key value _ _) = Just (key, value)

lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT !limit = lastWhere (< limit)
lookupLE !limit = lastWhere (<= limit)
lookupGT !limit = firstWhere (> limit)
lookupGE !limit = firstWhere (>= limit)

findMin, findMax :: Map k a -> (k, a)
findMin = fromMaybe (error "Map.findMin: empty map has no minimal element") . lookupMin
findMax = fromMaybe (error "Map.findMax: empty map has no maximal element") . lookupMax

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey tree = (\entry -> (entry, deleteMin tree)) <$> lookupMin tree
maxViewWithKey tree = (\entry -> (entry, deleteMax tree)) <$> lookupMax tree

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView tree = (\(_, value) -> (value, deleteMin tree)) <$> lookupMin tree
maxView tree = (\(_, value) -> (value, deleteMax tree)) <$> lookupMax tree

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin =
  fromMaybe (error "Map.deleteFindMin: can not return the minimal element of an empty map", Tip) . minViewWithKey
deleteFindMax =
  fromMaybe (error "Map.deleteFindMax: can not return the maximal element of an empty map", Tip) . maxViewWithKey

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup pivot tree = case cut pivot tree of Cut below found above -> (below, found, above)

-- | The entries below a key, its value, and the entries above it.
data Cut k a = Cut !(Map k a) !(Maybe a) !(Map k a)

-- | A subtree that lies wholly on one side is kept as it is.
cut :: Ord k => k -> Map k a -> Cut k a
cut !_ Tip = Cut Tip Nothing Tip
cut pivot tree@(Node _ key value left right) = case compare pivot key of
  LT -> case cut pivot left of
    Cut Tip Nothing _ -> Cut Tip Nothing tree
    Cut below found above -> Cut below found (link key value above right)
  GT -> case cut pivot right of
    Cut _ Nothing Tip -> Cut tree Nothing Tip
    Cut below found above -> Cut (link key value left below) found above
  EQ -> Cut left (Just value) right

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split pivot tree = case splitLookup pivot tree of (below, _, above) -> (below, above)

splitRoot :: Map k a -> [Map k a]
splitRoot Tip = []
splitRoot (Node _ key value left right) = [left, singleton key value, right]

-- | How many keys pass a test that holds for the smallest keys only.
countWhile :: (k -> Bool) -> Map k a -> Int
countWhile _ Tip = 0
countWhile test (Node _ key _ left right) = if test key then size left + 1 + countWhile test right else countWhile test left

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone test tree = take (countWhile test tree) tree
dropWhileAntitone test tree = drop (countWhile test tree) tree

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone test tree = splitAt (countWhile test tree) tree

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex key tree = if member key tree then Just $! countWhile (< key) tree else Nothing

findIndex :: Ord k => k -> Map k a -> Int
findIndex key = fromMaybe (error "Map.findIndex: element is not in the map") . lookupIndex key

elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Tip = error "Map.elemAt: index out of range"
elemAt position (Node _ key value left right) = case compare position (size left) of
  LT -> elemAt position left
  GT -> elemAt (position - size left - 1) right
  EQ -> (key, value)

take, drop :: Int -> Map k a -> Map k a
take count tree = case tree of
  Node total key value left right
    | count <= size left -> take count left
    | count < total -> link key value left (take (count - size left - 1) right)
  _ -> tree
drop count tree = case tree of
  Node _ key value left right
    | count > size left -> drop (count - size left - 1) right
    | count > 0 -> link key value (drop count left) right
  _ -> tree

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count tree = (take count tree, drop count tree)

-- | Whether the keys are in order and the tree is in balance.
valid :: Ord k => Map k a -> Bool
valid tree = isBalanced tree && and (zipWith (<) ordered (tail ordered))
  where ordered = keys tree
