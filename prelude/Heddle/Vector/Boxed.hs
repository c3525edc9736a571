{-# LANGUAGE CPP, TypeFamilies #-}
-- | Vectors whose elements are lazy.
module Heddle.Vector.Boxed (Vector, MVector, IOVector, STVector) where

import Control.Applicative
import Control.DeepSeq
import Control.Monad
import Control.Monad.ST (RealWorld)
import Control.Monad.Zip
import Data.Foldable
import Data.Functor.Classes
import qualified Data.Vector.Generic as G
import qualified GHC.Exts as Exts
import Heddle.Vector.Class (Slice)
import qualified Heddle.Vector.Class as Class
import Text.Read (Read (..))

newtype Vector a = Vector (Slice a)

newtype MVector s a = MVector (Slice a)

type role MVector nominal representational

instance Class.MVector MVector a where
  mutableSlice (MVector cells) = cells
  fromMutableSlice = MVector
  blank _ = errorWithoutStackTrace "Data.Vector.Mutable: uninitialised element"
  settle _ _ next = next
  isBoxed _ = True

instance Class.Vector Vector a where
  sliceOf (Vector cells) = cells
  fromSlice = Vector
  elemseq _ _ next = next

#define WITH(context)
#define AND_UNBOX(class) class a
#include "Heddle/Vector/Instances.inc"

instance NFData a => NFData (Vector a) where
  rnf = G.foldl' (const rnf) ()

instance Eq1 Vector where liftEq = G.eqBy
instance Ord1 Vector where liftCompare = G.cmpBy
instance Show1 Vector where liftShowsPrec _ showElements _ = showElements . G.toList

instance Functor Vector where
  fmap = G.map

instance Applicative Vector where
  pure = G.singleton
  (<*>) = ap

instance Monad Vector where
  (>>=) = flip G.concatMap

instance MonadFail Vector where
  fail _ = G.empty

instance Alternative Vector where
  empty = G.empty
  (<|>) = (G.++)

instance MonadPlus Vector

instance MonadZip Vector where
  mzipWith = G.zipWith

instance Foldable Vector where
  foldr = G.foldr
  foldl' = G.foldl'
  toList = G.toList
  length = G.length
  null = G.null
  sum = G.sum
  product = G.product
  maximum = G.maximum
  minimum = G.minimum

instance Traversable Vector where
  traverse f vector = G.fromListN (G.length vector) <$> traverse f (G.toList vector)
