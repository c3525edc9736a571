{-# LANGUAGE CPP, TypeFamilies #-}
-- | Mutable vectors whose elements are lazy.
module Data.Vector.Mutable (MVector, IOVector, STVector, PrimMonad, PrimState, RealWorld, module Data.Vector.Mutable) where

import qualified Data.Vector.Generic.Mutable as G
import Heddle.Vector.Boxed
import Heddle.Vector.Monad
import Prelude (Bool, Int, Maybe, Ord)

#define WITH(context)
#include "Heddle/Vector/Mutable.inc"
