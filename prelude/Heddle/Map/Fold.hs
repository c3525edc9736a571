{-# LANGUAGE BangPatterns #-}
-- | Folding a map in order of its keys, and turning it into lists.
module Heddle.Map.Fold
  ( foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', foldMapWithKey
  , toList, toAscList, toDescList, assocs, keys, elems
  ) where

import Heddle.Map.Tree
import Prelude hiding (foldl, foldr)

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f = go
  where
    go later Tip = later
    go later (Node _ key value left right) = go (f key value (go later right)) left
{-# INLINE foldrWithKey #-}
foldrWithKey' f = go
  where
    go !later Tip = later
    go !later (Node _ key value left right) = let !total = go later right in go (f key value total) left
{-# INLINE foldrWithKey' #-}

foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey f = go
  where
    go earlier Tip = earlier
    go earlier (Node _ key value left right) = go (f (go earlier left) key value) right
{-# INLINE foldlWithKey #-}
foldlWithKey' f = go
  where
    go !earlier Tip = earlier
    go !earlier (Node _ key value left right) = let !total = go earlier left in go (f total key value) right
{-# INLINE foldlWithKey' #-}

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f = foldrWithKey (\_ -> f)
foldr' f = foldrWithKey' (\_ -> f)

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f = foldlWithKey (\earlier _ -> f earlier)
foldl' f = foldlWithKey' (\earlier _ -> f earlier)

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = go
  where
    go Tip = mempty
    go (Node 1 key value _ _) = f key value
    go (Node _ key value left right) = go left <> f key value <> go right

toList, toAscList, assocs, toDescList :: Map k a -> [(k, a)]
toList = foldrWithKey (\key value rest -> (key, value) : rest) []
toAscList = toList
assocs = toList
toDescList = foldlWithKey (\rest key value -> (key, value) : rest) []

keys :: Map k a -> [k]
keys = foldrWithKey (\key _ rest -> key : rest) []

elems :: Map k a -> [a]
elems = foldr (:) []
