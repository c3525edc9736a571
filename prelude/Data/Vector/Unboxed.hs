{-# LANGUAGE CPP, TypeFamilies #-}
-- | Immutable vectors whose elements are always evaluated.
module Data.Vector.Unboxed
  (Vector, MVector, Unbox, G.convert, module Data.Vector.Unboxed, {-# YIELDING #-} findIndexR, group, groupBy, maximumOn, minimumOn) where

import Control.Monad.ST (ST)
import qualified Data.Vector.Generic as G
import Heddle.Vector.Unboxed
import Heddle.Vector.Monad
import Prelude (Bool, Either, Enum, Eq, Int, Maybe, Monad, Monoid, Num, Ord, Ordering, Traversable)

#define WITH(context) context =>
#include "Heddle/Vector/Immutable.inc"
