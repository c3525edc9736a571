{-# LANGUAGE CPP, TypeFamilies #-}
-- | Vectors whose elements are always evaluated.
module Heddle.Vector.Unboxed (Vector, MVector, IOVector, STVector, Unbox) where

import Control.DeepSeq
import Control.Monad.ST (RealWorld)
import qualified Data.Vector.Generic as G
import qualified GHC.Exts as Exts
import Heddle.Vector.Class (Slice, Unbox (..))
import qualified Heddle.Vector.Class as Class
import Text.Read (Read (..))

newtype Vector a = Vector (Slice a)

newtype MVector s a = MVector (Slice a)

type role MVector nominal representational

instance Unbox a => Class.MVector MVector a where
  mutableSlice (MVector cells) = cells
  fromMutableSlice = MVector
  blank _ = zero
  settle _ = forceThen
  isBoxed _ = False

instance Unbox a => Class.Vector Vector a where
  sliceOf (Vector cells) = cells
  fromSlice = Vector
  elemseq _ = forceThen

#define WITH(context) context =>
#define AND_UNBOX(class) (class a, Unbox a)
#include "Heddle/Vector/Instances.inc"

instance NFData (Vector a) where
  rnf = rwhnf
