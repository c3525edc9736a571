{-# LANGUAGE FlexibleContexts, FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}
-- | One interface to boxed and unboxed immutable arrays.
module Heddle.Array.Immutable
  ( IArray (..), Array, UArray (..), array, listArray, accumArray, (!), unsafeAt, bounds, numElements
  , indices, elems, assocs, (//), accum, amap, ixmap
  ) where

import Data.Ix
import Heddle.Array.Boxed (Array)
import qualified Heddle.Array.Boxed as Boxed
import Heddle.Array.Storage

infixl 9 !, //

class IArray a e where
  boxed :: a i e -> Array i e
  -- | Builds an array with the storage that this type calls for.
  construct :: (Storage e -> Array i e) -> a i e

instance IArray Array e where
  boxed values = values
  construct build = build Lazily

newtype UArray i e = UArray (Array i e)

instance Unboxed e => IArray UArray e where
  boxed (UArray values) = values
  construct build = UArray (build (Strictly zeroElement))

instance (Ix i, Eq e) => Eq (UArray i e) where
  UArray left == UArray right = left == right

instance (Ix i, Ord e) => Ord (UArray i e) where
  compare (UArray left) (UArray right) = compare left right

instance (Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec precedence (UArray values) = showsPrec precedence values

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec precedence text = [(listArray (Boxed.bounds values) (Boxed.elems values), rest) | (values, rest) <- readsPrec precedence text]

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits entries = construct (Boxed.fromAssociations limits entries)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits elements = construct (Boxed.fromElements limits elements)

accumArray :: (IArray a e, Ix i) => (e -> new -> e) -> e -> (i, i) -> [(i, new)] -> a i e
accumArray combine initial limits entries = construct (Boxed.accumulatedFrom combine initial limits entries)

(!) :: (IArray a e, Ix i) => a i e -> i -> e
values ! i = boxed values Boxed.! i
{-# INLINE (!) #-}

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt values = Boxed.unsafeAt (boxed values)

bounds :: (IArray a e, Ix i) => a i e -> (i, i)
bounds = Boxed.bounds . boxed

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements = Boxed.numElements . boxed

indices :: (IArray a e, Ix i) => a i e -> [i]
indices = Boxed.indices . boxed

elems :: (IArray a e, Ix i) => a i e -> [e]
elems = Boxed.elems . boxed

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs = Boxed.assocs . boxed

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
values // entries = construct (Boxed.replaced (boxed values) entries)

accum :: (IArray a e, Ix i) => (e -> new -> e) -> a i e -> [(i, new)] -> a i e
accum combine values entries = construct (\_ -> Boxed.accumulated combine (boxed values) entries)

amap :: (IArray a old, IArray a e, Ix i) => (old -> e) -> a i old -> a i e
amap f values = construct (Boxed.generated (boxed values) (f . unsafeAt values))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits source values = listArray limits [values ! source i | i <- range limits]
