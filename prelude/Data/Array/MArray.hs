-- | Mutable arrays, overloaded on their monad and on whether they are boxed.
module Data.Array.MArray
  ( MArray (getBounds, newArray, newArray_), module Data.Ix, newListArray, readArray, writeArray
  , mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  , {-# YIELDING #-} newGenArray, modifyArray, modifyArray'
  ) where

import Data.Ix
import Heddle.Array.Mutable

newGenArray :: (MArray a e m, Ix i) => (i, i) -> (i -> m e) -> m (a i e)
newGenArray limits element = do
  values <- newArray_ limits
  values <$ mapM_ (\i -> element i >>= writeArray values i) (range limits)

modifyArray, modifyArray' :: (MArray a e m, Ix i) => a i e -> i -> (e -> e) -> m ()
modifyArray values i change = readArray values i >>= writeArray values i . change
modifyArray' values i change = readArray values i >>= \old -> writeArray values i $! change old
{-# INLINE modifyArray #-}
{-# INLINE modifyArray' #-}
