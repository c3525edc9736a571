{-# LANGUAGE BangPatterns #-}
-- | The walks that rebuild a map. The lazy and strict interfaces differ only in what they hand to these.
module Heddle.Map.Edit
  ( editKey, insert, delete, alter, updateAt, deleteAt
  , mapWithKey, mapWithKeyStrictly, traverseWithKey, mapMaybeWithKey, traverseMaybeWithKey, mapKeysMonotonic
  , filter, filterWithKey, partition, partitionWithKey, mapAccumWithKey, mapAccumRWithKey
  , mergeWithKey, fromList, collapseRuns
  ) where

import Control.Applicative (liftA3)
import Data.List (foldl')
import Heddle.Map.Search (Cut (..), cut)
import Heddle.Map.Tree
import Prelude hiding (filter)

-- | Replaces the place of a key: by the first tree if it is absent, else by a function of its node's fields.
editKey :: Ord k => k -> (() -> Map k a) -> (Int -> k -> a -> Map k a -> Map k a -> Map k a) -> Map k a -> Map k a
editKey !wanted absent present = go
  where
    go Tip = absent ()
    go (Node count key value left right) = case compare wanted key of
      LT -> balance key value (go left) right
      GT -> balance key value left (go right)
      EQ -> present count key value left right
{-# INLINE editKey #-}

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key value tree = editKey key (\_ -> singleton key value) (\count _ _ -> Node count key value) tree

delete :: Ord k => k -> Map k a -> Map k a
delete key tree = editKey key (\_ -> Tip) (\_ _ _ -> concatenate) tree

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key tree = editKey key (\_ -> maybe Tip (singleton key) (f Nothing)) (\_ old value -> linkMaybe old (f (Just value))) tree

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt = editPosition "Map.updateAt: index out of range"

deleteAt :: Int -> Map k a -> Map k a
deleteAt = editPosition "Map.deleteAt: index out of range" (\_ _ -> Nothing)

editPosition :: String -> (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
editPosition complaint f = go
  where
    go !_ Tip = error complaint
    go position (Node _ key value left right) = case compare position (size left) of
      LT -> balance key value (go position left) right
      GT -> balance key value left (go (position - size left - 1) right)
      EQ -> linkMaybe key (f key value) left right

mapWithKey, mapWithKeyStrictly :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Tip = Tip
mapWithKey f (Node count key value left right) = Node count key (f key value) (mapWithKey f left) (mapWithKey f right)
mapWithKeyStrictly f = go
  where
    go Tip = Tip
    go (Node count key value left right) = let !new = f key value in Node count key new (go left) (go right)

mapKeysMonotonic :: (j -> k) -> Map j a -> Map k a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Node count key value left right) =
  Node count (f key) value (mapKeysMonotonic f left) (mapKeysMonotonic f right)

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f = go
  where
    go Tip = pure Tip
    go (Node 1 key value _ _) = singleton key <$> f key value
    go (Node count key value left right) = liftA3 (flip (Node count key)) (go left) (f key value) (go right)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = go
  where
    go Tip = Tip
    go (Node _ key value left right) = linkMaybe key (f key value) (go left) (go right)
{-# INLINE mapMaybeWithKey #-}

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = fmap (mapMaybeWithKey (\_ result -> result)) . traverseWithKey f

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey keep = mapMaybeWithKey (\key value -> if keep key value then Just value else Nothing)

filter :: (a -> Bool) -> Map k a -> Map k a
filter keep = filterWithKey (\_ -> keep)

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey _ Tip = (Tip, Tip)
partitionWithKey test (Node _ key value left right) =
  case (partitionWithKey test left, partitionWithKey test right) of
    ((passedLeft, failedLeft), (passedRight, failedRight))
      | test key value -> both (link key value passedLeft passedRight) (concatenate failedLeft failedRight)
      | otherwise -> both (concatenate passedLeft passedRight) (link key value failedLeft failedRight)
  where both !passed !failed = (passed, failed)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition test = partitionWithKey (\_ -> test)

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey _ start Tip = (start, Tip)
mapAccumWithKey f start (Node count key value left right) = (final, Node count key new newLeft newRight)
  where
    (afterLeft, newLeft) = mapAccumWithKey f start left
    (afterHere, new) = f afterLeft key value
    (final, newRight) = mapAccumWithKey f afterHere right
mapAccumRWithKey f start = fmap mirror . mapAccumWithKey f start . mirror

mirror :: Map k a -> Map k a
mirror Tip = Tip
mirror (Node count key value left right) = Node count key value (mirror right) (mirror left)

-- | Combines two maps, given what to do with a key in both and with the subtrees that only one has.
-- Splitting the second by the first's keys takes O(m log (n/m + 1)) for sizes m <= n.
mergeWithKey
  :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst onlySecond = go
  where
    go Tip second = onlySecond second
    go first Tip = onlyFirst first
    go (Node _ key value left right) second = case cut key second of
      Cut below found above -> case maybe (rootOf (onlyFirst (singleton key value))) (both key value) found of
        Just new -> link key new (go left below) (go right above)
        Nothing -> concatenate (go left below) (go right above)
    rootOf Tip = Nothing
    rootOf (Node _ _ value _ _) = Just value
{-# INLINE mergeWithKey #-}

-- | Takes linear time over the part of the list that is in strictly ascending order.
fromList :: Ord k => [(k, a)] -> Map k a
fromList = ascend NoEntries
  where
    ascend !sorted ((key, value) : rest) | sorted `isBelow` key = ascend (extend sorted key value) rest
    ascend sorted rest = foldl' (\tree (key, value) -> insert key value tree) (finish sorted) rest
    isBelow NoEntries _ = True
    isBelow (Entry _ latest _ _) key = latest < key

-- | Merges neighbours with equal keys. The function gets the key, the later value, then the earlier.
collapseRuns :: Eq k => (k -> a -> a -> (k, a)) -> [(k, a)] -> [(k, a)]
collapseRuns combine ((key, earlier) : (next, later) : rest)
  | next == key = collapseRuns combine (combine next later earlier : rest)
collapseRuns combine (entry : rest) = entry : collapseRuns combine rest
collapseRuns _ [] = []
