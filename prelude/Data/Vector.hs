{-# LANGUAGE CPP, TypeFamilies #-}
-- | Immutable vectors whose elements are lazy.
module Data.Vector
  (Vector, MVector, G.convert, module Data.Vector, {-# YIELDING #-} findIndexR, group, groupBy, maximumOn, minimumOn) where

import Control.Monad.ST (ST)
import qualified Data.Vector.Generic as G
import Heddle.Vector.Boxed
import Heddle.Vector.Monad
import Prelude (Bool, Either, Enum, Eq, Int, Maybe, Monad, Monoid, Num, Ord, Ordering, Traversable, id)

#define WITH(context)
#include "Heddle/Vector/Immutable.inc"

catMaybes :: Vector (Maybe a) -> Vector a
catMaybes = mapMaybe id

sequence :: Monad m => Vector (m a) -> m (Vector a)
sequence = G.sequence

sequence_ :: Monad m => Vector (m a) -> m ()
sequence_ = G.sequence_
