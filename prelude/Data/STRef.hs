-- | Mutable references in a state thread.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Heddle.Prim (ST)
import Heddle.ST ()

data STRef (s :: *) (a :: *)

foreign import prim "sameVariable" sameSTRef :: STRef s a -> STRef s a -> Bool
foreign import prim "newSTRef" newSTRef :: a -> ST s (STRef s a)
foreign import prim "readSTRef" readSTRef :: STRef s a -> ST s a
foreign import prim "writeSTRef" writeSTRef :: STRef s a -> a -> ST s ()

instance Eq (STRef s a) where
  (==) = sameSTRef

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef ref f = readSTRef ref >>= \old -> writeSTRef ref (f old)
modifySTRef' ref f = readSTRef ref >>= \old -> writeSTRef ref $! f old
{-# INLINE modifySTRef #-}
{-# INLINE modifySTRef' #-}
