{-# LANGUAGE BangPatterns #-}
-- | The weight-balanced search tree under maps and sets, and the operations that keep it balanced.
--
-- Neither subtree of a node is over three times the size of the other, unless they hold one
-- entry between them. Nothing here compares keys.
module Heddle.Map.Tree
  ( Map (..), empty, singleton, size, null, balance, link, linkMaybe, concatenate, isBalanced
  , lookupMin, lookupMax, deleteMin, deleteMax, editMin, editMax, Sorted (..), extend, finish, fromDistinctAscList
  ) where

import Data.List (foldl')
import Prelude hiding (null)

data Map k a = Tip | Node !Int !k a !(Map k a) !(Map k a)

-- A coercion must not change the order of the keys.
type role Map nominal representational

empty :: Map k a
empty = Tip

singleton :: k -> a -> Map k a
singleton key value = Node 1 key value Tip Tip

size :: Map k a -> Int
size Tip = 0
size (Node count _ _ _ _) = count
{-# INLINE size #-}

null :: Map k a -> Bool
null Tip = True
null _ = False

node :: k -> a -> Map k a -> Map k a -> Map k a
node key value left right = Node (size left + size right + 1) key value left right

outweighs :: Int -> Int -> Bool
heavy `outweighs` light = heavy > 3 * light && heavy > 1
{-# INLINE outweighs #-}

isBalanced :: Map k a -> Bool
isBalanced Tip = True
isBalanced (Node count _ _ left right) =
  count == size left + size right + 1
    && not (size left `outweighs` size right || size right `outweighs` size left)
    && isBalanced left && isBalanced right

-- | A node over subtrees that were in balance before one of them changed a little.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance !key value !left !right
  | leftSize `outweighs` rightSize = rotateRight key value left right
  | rightSize `outweighs` leftSize = rotateLeft key value left right
  | otherwise = Node (leftSize + rightSize + 1) key value left right
  where
    !leftSize = size left
    !rightSize = size right

-- | One rotation, or two if the inner grandchild is the heavy one.
rotateLeft, rotateRight :: k -> a -> Map k a -> Map k a -> Map k a
rotateLeft key value left right = case right of
  Node _ childKey child (Node weight innerKey inner low high) outer
    | weight >= 2 * size outer -> node innerKey inner (node key value left low) (node childKey child high outer)
  Node _ childKey child inner outer -> node childKey child (node key value left inner) outer
  Tip -> node key value left right
rotateRight key value left right = case left of
  Node _ childKey child outer (Node weight innerKey inner low high)
    | weight >= 2 * size outer -> node innerKey inner (node childKey child outer low) (node key value high right)
  Node _ childKey child outer inner -> node childKey child outer (node key value inner right)
  Tip -> node key value left right

-- | A tree from an entry and the trees of smaller and larger keys, whatever their sizes.
link :: k -> a -> Map k a -> Map k a -> Map k a
link !key value !left !right
  | Node weight top topValue low high <- right, weight `outweighs` size left =
      balance top topValue (link key value left low) high
  | Node weight top topValue low high <- left, weight `outweighs` size right =
      balance top topValue low (link key value high right)
  | otherwise = node key value left right

linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe key (Just value) left right = link key value left right
linkMaybe _ Nothing left right = concatenate left right
{-# INLINE linkMaybe #-}

-- | Every key of the first tree must be below every key of the second.
concatenate :: Map k a -> Map k a -> Map k a
concatenate Tip right = right
concatenate left Tip = left
concatenate left (Node _ top topValue low high) = least top topValue low
  where
    least key value Tip = link key value left (withoutLeast top topValue low high)
    least _ _ (Node _ key value lower _) = least key value lower
    withoutLeast _ _ Tip rest = rest
    withoutLeast key value (Node _ lowKey lowValue lower higher) rest = balance key value (withoutLeast lowKey lowValue lower higher) rest

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin Tip = Nothing
lookupMin (Node _ key value Tip _) = Just (key, value)
lookupMin (Node _ _ _ left _) = lookupMin left
lookupMax Tip = Nothing
lookupMax (Node _ key value _ Tip) = Just (key, value)
lookupMax (Node _ _ _ _ right) = lookupMax right

-- | Replaces or removes the entry at one end.
editMin, editMax :: (k -> a -> Maybe a) -> Map k a -> Map k a
editMin edit = go
  where
    go Tip = Tip
    go (Node count key value Tip right) = maybe right (\new -> Node count key new Tip right) (edit key value)
    go (Node _ key value left right) = balance key value (go left) right
{-# INLINE editMin #-}
editMax edit = go
  where
    go Tip = Tip
    go (Node count key value left Tip) = maybe left (\new -> Node count key new left Tip) (edit key value)
    go (Node _ key value left right) = balance key value left (go right)
{-# INLINE editMax #-}

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin = editMin (\_ _ -> Nothing)
deleteMax = editMax (\_ _ -> Nothing)

-- | Ascending entries on their way to a tree, latest first. Each has a full tree of those just before it,
-- and the trees shrink like the digits of a binary counter.
data Sorted k a = NoEntries | Entry !(Map k a) !k a !(Sorted k a)

-- | Adds an entry whose key is the largest yet, in amortised constant time.
extend :: Sorted k a -> k -> a -> Sorted k a
extend sorted !key value = carry Tip sorted
  where
    carry !right (Entry left top topValue earlier)
      | size left == size right = carry (node top topValue left right) earlier
    carry right earlier = Entry right key value earlier

finish :: Sorted k a -> Map k a
finish = go Tip
  where
    go !right NoEntries = right
    go right (Entry left key value earlier) = go (link key value left right) earlier

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList = finish . foldl' (\sorted (key, value) -> extend sorted key value) NoEntries
