{-# LANGUAGE CPP, TypeFamilies #-}
-- | Mutable vectors whose elements are always evaluated.
module Data.Vector.Unboxed.Mutable (MVector, IOVector, STVector, Unbox, PrimMonad, PrimState, RealWorld, module Data.Vector.Unboxed.Mutable) where

import qualified Data.Vector.Generic.Mutable as G
import Heddle.Vector.Unboxed
import Heddle.Vector.Monad
import Prelude (Bool, Int, Maybe, Ord)

#define WITH(context) context =>
#include "Heddle/Vector/Mutable.inc"
