-- | Immutable arrays with lazy elements.
module Data.Array
  ( module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  ) where

import Data.Ix
import Heddle.Array.Boxed
import Heddle.Array.Storage

infixl 9 //

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits entries = fromAssociations limits entries Lazily

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits elements = fromElements limits elements Lazily

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray combine initial limits entries = accumulatedFrom combine initial limits entries Lazily

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
values // entries = replaced values entries Lazily

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum combine values entries = accumulated combine values entries Lazily

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits source values = listArray limits [values ! source i | i <- range limits]
