-- | Immutable arrays, overloaded on whether they are boxed.
module Data.Array.IArray
  ( IArray, module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs
  , (//), accum, amap, ixmap
  , {-# YIELDING #-} (!?), genArray
  ) where

import Data.Ix
import Heddle.Array.Immutable

infixl 9 !?

(!?) :: (IArray a e, Ix i) => a i e -> i -> Maybe e
values !? i = if inRange (bounds values) i then Just (values ! i) else Nothing

genArray :: (IArray a e, Ix i) => (i, i) -> (i -> e) -> a i e
genArray limits element = listArray limits (map element (range limits))
