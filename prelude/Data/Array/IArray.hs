-- | Immutable arrays, overloaded on whether they are boxed.
module Data.Array.IArray
  ( IArray, module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs
  , (//), accum, amap, ixmap
  ) where

import Data.Ix
import Heddle.Array.Immutable
