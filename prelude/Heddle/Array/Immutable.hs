{-# LANGUAGE FlexibleContexts, FlexibleInstances, GADTs, MultiParamTypeClasses, UndecidableInstances #-}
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
  -- | Hands over the cells, and how the elements lie in them.
  inspect :: a i e -> (Storage e -> Array i e -> result) -> result
  -- | Builds an array with the storage that this type calls for.
  construct :: (Storage e -> Array i e) -> a i e

instance IArray Array e where
  inspect values use = use Lazily values
  construct build = build Lazily

newtype UArray i e = UArray (Array i e)

instance Unboxed e => IArray UArray e where
  inspect (UArray values) use = use unboxed values
  construct build = UArray (build unboxed)

-- | The same elements, one to a cell.
boxed :: IArray a e => a i e -> Array i e
boxed values = inspect values $ \storage raw@(Boxed.Array _ _ _ cells) -> case storage of
  AsBits -> Boxed.generated raw (fetch storage cells) (Strictly False)
  _ -> raw

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  left == right = boxed left == boxed right

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare left right = compare (boxed left) (boxed right)

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec precedence = showsPrec precedence . boxed

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec precedence text = [(listArray (Boxed.bounds values) (Boxed.elems values), rest) | (values, rest) <- readsPrec precedence text]

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits entries = construct (Boxed.fromAssociations limits entries)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits elements = construct (Boxed.fromElements limits elements)

accumArray :: (IArray a e, Ix i) => (e -> new -> e) -> e -> (i, i) -> [(i, new)] -> a i e
accumArray combine initial limits entries = construct (Boxed.accumulatedFrom combine initial limits entries)

(!) :: (IArray a e, Ix i) => a i e -> i -> e
values ! i = inspect values $ \storage (Boxed.Array low high _ cells) -> fetch storage cells $! index (low, high) i
{-# INLINE (!) #-}

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt values offset = inspect values $ \storage (Boxed.Array _ _ _ cells) -> fetch storage cells offset
{-# INLINE unsafeAt #-}

bounds :: (IArray a e, Ix i) => a i e -> (i, i)
bounds values = inspect values (const Boxed.bounds)

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements values = inspect values (const Boxed.numElements)

indices :: (IArray a e, Ix i) => a i e -> [i]
indices = range . bounds

elems :: (IArray a e, Ix i) => a i e -> [e]
elems values = inspect values (\storage -> Boxed.foldrStored storage (:) [])

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs values = zip (indices values) (elems values)

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
values // entries = inspect values $ \_ raw -> construct (Boxed.replaced raw entries)

accum :: (IArray a e, Ix i) => (e -> new -> e) -> a i e -> [(i, new)] -> a i e
accum combine values entries = inspect values $ \_ raw -> construct (Boxed.accumulated combine raw entries)

amap :: (IArray a old, IArray a e, Ix i) => (old -> e) -> a i old -> a i e
amap f values = inspect values $ \_ raw -> construct (Boxed.generated raw (f . unsafeAt values))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits source values = listArray limits [values ! source i | i <- range limits]
