{-# LANGUAGE BangPatterns #-}
-- | Finger trees measured by size (Hinze and Paterson, 2006): the structure under "Data.Sequence".
--
-- A tree holds nodes of one depth at its two ends, and a tree of deeper nodes between them. The
-- depth is not in the types, so finding a node's size needs no dictionary.
module Heddle.Sequence.FingerTree
  ( Tree (..), Node (..), View (..), size, pushFront, pushBack, popFront, popBack, append
  , elementAt, editAt, splitAround, mapNodes, mirror, foldrTree, foldlTree
  ) where

import Data.List (foldl')

-- | The children are lazy, so that mapping or mirroring a tree costs only what is looked at.
data Node a = Leaf a | Pair !Int (Node a) (Node a) | Triple !Int (Node a) (Node a) (Node a)

-- | Each end has one to four nodes, and lists the outermost first.
data Tree a = Nil | Single !(Node a) | Deep !Int ![Node a] !(Tree a) ![Node a]

data View a = Exhausted | View !(Node a) !(Tree a)

weight :: Node a -> Int
weight (Leaf _) = 1
weight (Pair count _ _) = count
weight (Triple count _ _ _) = count

weights :: [Node a] -> Int
weights = foldl' (\total node -> total + weight node) 0

size :: Tree a -> Int
size Nil = 0
size (Single node) = weight node
size (Deep count _ _ _) = count

pair :: Node a -> Node a -> Node a
pair a b = Pair (weight a + weight b) a b

triple :: Node a -> Node a -> Node a -> Node a
triple a b c = Triple (weight a + weight b + weight c) a b c

children, childrenReversed :: Node a -> [Node a]
children (Pair _ a b) = [a, b]
children (Triple _ a b c) = [a, b, c]
children leaf = [leaf]
childrenReversed (Pair _ a b) = [b, a]
childrenReversed (Triple _ a b c) = [c, b, a]
childrenReversed leaf = [leaf]

pushFront :: Node a -> Tree a -> Tree a
pushFront !new Nil = Single new
pushFront new (Single only) = Deep (weight new + weight only) [new] Nil [only]
pushFront new (Deep count front middle back) = case front of
  [a, b, c, d] -> Deep (count + weight new) [new, a] (pushFront (triple b c d) middle) back
  _ -> Deep (count + weight new) (new : front) middle back

pushBack :: Tree a -> Node a -> Tree a
pushBack Nil !new = Single new
pushBack (Single only) new = Deep (weight new + weight only) [only] Nil [new]
pushBack (Deep count front middle back) new = case back of
  [d, c, b, a] -> Deep (count + weight new) front (pushBack middle (triple a b c)) [new, d]
  _ -> Deep (count + weight new) front middle (new : back)

popFront, popBack :: Tree a -> View a
popFront (Deep count (first : front) middle back) = View first (mendFront (count - weight first) front middle back)
popFront (Single only) = View only Nil
popFront _ = Exhausted
popBack (Deep count front middle (final : back)) = View final (mendBack (count - weight final) front middle back)
popBack (Single only) = View only Nil
popBack _ = Exhausted

-- | 'Deep', but one end may have no nodes.
mendFront, mendBack :: Int -> [Node a] -> Tree a -> [Node a] -> Tree a
mendFront count [] middle back = case popFront middle of
  Exhausted -> foldl' (flip pushFront) Nil back
  View node rest -> Deep count (children node) rest back
mendFront count front middle back = Deep count front middle back
mendBack count front middle [] = case popBack middle of
  Exhausted -> fromNodes front
  View node rest -> Deep count front rest (childrenReversed node)
mendBack count front middle back = Deep count front middle back

fromNodes :: [Node a] -> Tree a
fromNodes = foldl' pushBack Nil

-- | Joins two trees, with some nodes between them.
append :: Tree a -> [Node a] -> Tree a -> Tree a
append (Deep leftCount front leftMiddle leftBack) between (Deep rightCount rightFront rightMiddle back) =
  Deep (leftCount + weights between + rightCount) front (append leftMiddle (bundle seam) rightMiddle) back
  where
    seam = foldl' (flip (:)) (between ++ rightFront) leftBack
    bundle [a, b] = [pair a b]
    bundle [a, b, c, d] = [pair a b, pair c d]
    bundle (a : b : c : rest) = triple a b c : bundle rest
    bundle _ = []
append Nil between right = foldr pushFront right between
append (Single only) between right = foldr pushFront right (only : between)
append left between Nil = foldl' pushBack left between
append left between (Single only) = pushBack (foldl' pushBack left between) only

-- | Hands the element at a position, which must be in range, to a function without evaluating it.
elementAt :: (a -> result) -> Int -> Tree a -> result
elementAt found = inTree
  where
    inTree !position (Deep count front middle back) = fromFront position front
      where
        fromFront !at (node : rest) = if at < weight node then inNode at node else fromFront (at - weight node) rest
        fromFront at [] = if at < size middle then inTree at middle else fromBack (count - position) back
    inTree position (Single only) = inNode position only
    inTree _ Nil = outOfRange
    fromBack !distance (node : rest) =
      if distance <= weight node then inNode (weight node - distance) node else fromBack (distance - weight node) rest
    fromBack _ [] = outOfRange
    inNode !_ (Leaf element) = found element
    inNode at (Pair _ a b) = if at < weight a then inNode at a else inNode (at - weight a) b
    inNode at (Triple count a b c)
      | at < weight a = inNode at a
      | at < count - weight c = inNode (at - weight a) b
      | otherwise = inNode (at + weight c - count) c
{-# INLINE elementAt #-}

outOfRange :: a
outOfRange = error "Data.Sequence: position out of range"

-- | Replaces the leaf at a position, which must be in range.
editAt :: (a -> Node a) -> Int -> Tree a -> Tree a
editAt edit = inTree
  where
    inTree !position (Deep count front middle back)
      | position < frontSize = Deep count (fromFront position front) middle back
      | position < frontSize + size middle = Deep count front (inTree (position - frontSize) middle) back
      | otherwise = Deep count front middle (fromBack (count - position) back)
      where !frontSize = weights front
    inTree position (Single only) = Single (inNode position only)
    inTree _ Nil = Nil
    fromFront !at (node : rest)
      | at < weight node = strictCons (inNode at node) rest
      | otherwise = strictCons node (fromFront (at - weight node) rest)
    fromFront _ [] = []
    fromBack !distance (node : rest)
      | distance <= weight node = strictCons (inNode (weight node - distance) node) rest
      | otherwise = strictCons node (fromBack (distance - weight node) rest)
    fromBack _ [] = []
    inNode !_ (Leaf element) = edit element
    inNode at (Pair count a b)
      | at < weight a = let !new = inNode at a in Pair count new b
      | otherwise = Pair count a $! inNode (at - weight a) b
    inNode at (Triple count a b c)
      | at < weight a = let !new = inNode at a in Triple count new b c
      | at < count - weight c = let !new = inNode (at - weight a) b in Triple count a new c
      | otherwise = Triple count a b $! inNode (at + weight c - count) c

strictCons :: a -> [a] -> [a]
strictCons !first !rest = first : rest

-- | The node that covers a position, which must be in range, and the trees before and after it.
splitAround :: Int -> Tree a -> (Tree a, Node a, Tree a)
splitAround _ Nil = outOfRange
splitAround _ (Single only) = (Nil, only, Nil)
splitAround position (Deep _ front middle back)
  | inMiddle < 0 = case splitNodes position front of
      (before, node, after) -> (fromNodes (reverse before), node, rightPart after middle)
  | inMiddle < size middle = case splitAround inMiddle middle of
      (left, deeper, right) -> case splitNodes (inMiddle - size left) (children deeper) of
        (before, node, after) -> (leftPart left before, node, rightPart after right)
  | otherwise = case splitNodes (inMiddle - size middle) (reverse back) of
      (before, node, after) -> (leftPart middle before, node, fromNodes after)
  where
    inMiddle = position - weights front
    leftPart inner end = mendBack (weights front + size inner + weights end) front inner end
    rightPart end inner = mendFront (weights end + size inner + weights back) end inner back

-- | The nodes before the one that covers the position come reversed.
splitNodes :: Int -> [Node a] -> ([Node a], Node a, [Node a])
splitNodes = go []
  where
    go before at (node : after) = if at < weight node then (before, node, after) else go (node : before) (at - weight node) after
    go _ _ [] = outOfRange

-- | Maps over the elements with their positions, keeping the shape.
mapNodes :: (Int -> a -> b) -> Tree a -> Tree b
mapNodes f = tree 0
  where
    tree !_ Nil = Nil
    tree at (Single only) = Single (node at only)
    tree at (Deep count front middle back) =
      Deep count (forwards at front) (tree (at + weights front) middle) (backwards (at + count) back)
    forwards !_ [] = []
    forwards at (first : rest) = strictCons (node at first) (forwards (at + weight first) rest)
    backwards !_ [] = []
    backwards end (final : rest) = let at = end - weight final in strictCons (node at final) (backwards at rest)
    node !at (Leaf element) = Leaf (f at element)
    node at (Pair count a b) = Pair count (node at a) (node (at + weight a) b)
    node at (Triple count a b c) = Triple count (node at a) (node (at + weight a) b) (node (at + count - weight c) c)

mirror :: Tree a -> Tree a
mirror Nil = Nil
mirror (Single only) = Single (mirrorNode only)
mirror (Deep count front middle back) = Deep count (map mirrorNode back) (mirror middle) (map mirrorNode front)

mirrorNode :: Node a -> Node a
mirrorNode (Pair count a b) = Pair count (mirrorNode b) (mirrorNode a)
mirrorNode (Triple count a b c) = Triple count (mirrorNode c) (mirrorNode b) (mirrorNode a)
mirrorNode leaf = leaf

foldrTree :: (a -> b -> b) -> b -> Tree a -> b
foldrTree f = tree
  where
    tree later Nil = later
    tree later (Single only) = node only later
    tree later (Deep _ front middle back) = foldr node (tree (foldl (flip node) later back) middle) front
    node (Leaf element) later = f element later
    node (Pair _ a b) later = node a (node b later)
    node (Triple _ a b c) later = node a (node b (node c later))
{-# INLINE foldrTree #-}

foldlTree :: (b -> a -> b) -> b -> Tree a -> b
foldlTree f = tree
  where
    tree earlier Nil = earlier
    tree earlier (Single only) = node earlier only
    tree earlier (Deep _ front middle back) = foldr (flip node) (tree (foldl node earlier front) middle) back
    node earlier (Leaf element) = f earlier element
    node earlier (Pair _ a b) = node (node earlier a) b
    node earlier (Triple _ a b c) = node (node (node earlier a) b) c
