{-# LANGUAGE ScopedTypeVariables, TypeFamilies #-}
-- | Every kind of vector is a slice of a row of cells. Kinds differ only in what they evaluate before they store it.
module Heddle.Vector.Class
  ( Slice (..), MVector (..), Vector (..), Mutable, Unbox (..)
  , narrowed, checkIndex, checkSlice, failIn, peek, Writer, built, frozen
  ) where

import Control.Monad.ST (ST)
import Data.Complex
import Data.Functor.Identity
import Data.Int
import Data.Kind (Type)
import Data.Monoid
import Data.Word
import Heddle.Array.Cells
import Heddle.ST (performST, runSTInThunk)

-- | The first cell, how many there are, and the row.
data Slice a = Slice !Int !Int !(Cells a)

class MVector (v :: Type -> Type -> Type) a where
  mutableSlice :: v s a -> Slice a
  fromMutableSlice :: Slice a -> v s a
  -- | What a new cell holds. This method and the next two look only at the vector's type.
  blank :: v s a -> a
  settle :: v s a -> a -> b -> b
  isBoxed :: v s a -> Bool

type family Mutable (v :: Type -> Type) :: Type -> Type -> Type

class MVector (Mutable v) a => Vector v a where
  sliceOf :: v a -> Slice a
  fromSlice :: Slice a -> v a
  -- | Evaluates an element as far as a vector of this type would.
  elemseq :: v a -> a -> b -> b

narrowed :: Int -> Int -> Slice a -> Slice a
narrowed start count (Slice first _ cells) = Slice (first + start) count cells
{-# INLINE narrowed #-}

failIn :: String -> String -> a
failIn function problem = errorWithoutStackTrace ("Data.Vector." ++ function ++ ": " ++ problem)

checkIndex :: String -> Int -> Int -> a -> a
checkIndex function index count result = if index >= 0 && index < count then result else outOfBounds function index count
{-# INLINE checkIndex #-}

outOfBounds :: String -> Int -> Int -> a
outOfBounds function index count = failIn function ("index out of bounds " ++ show (index, count))
{-# NOINLINE outOfBounds #-}

checkSlice :: Int -> Int -> Slice a -> Slice a
checkSlice start count whole@(Slice _ available _)
  | start >= 0 && count >= 0 && count <= available - start = narrowed start count whole
  | otherwise = failIn "slice" ("invalid slice " ++ show (start, count, available))

-- | Hands over an element without evaluating it, and without a thunk that would keep the whole row alive.
peek :: Slice a -> Int -> (a -> r) -> r
peek (Slice first _ cells) index use = case performST (readCellST cells (first + index) >>= \element -> return (Just element)) of
  Just element -> use element
{-# INLINE peek #-}

type Writer s a = Int -> a -> ST s ()

-- | Given room for so many elements, the action writes some from the start, and says how many.
built :: forall v a. Vector v a => Int -> (forall s. Writer s a -> ST s Int) -> v a
built room fill = fromSlice $ frozen $ do
  cells <- newCellsST (max 0 room) (errorWithoutStackTrace "Data.Vector: uninitialised element")
  count <- fill (\index element -> elemseq (undefined :: v a) element (writeCellST cells index element))
  return (Slice 0 count cells)
{-# INLINE built #-}

-- | The cells that the action makes are private, so the memory model never sees an immutable vector.
frozen :: (forall s. ST s (Slice a)) -> Slice a
frozen action = runSTInThunk action
{-# INLINE frozen #-}

-- | The elements of unboxed vectors, which are stored fully evaluated.
class Unbox a where
  zero :: a
  forceThen :: a -> b -> b
  forceThen = seq

instance Unbox () where zero = ()
instance Unbox Bool where zero = False
instance Unbox Char where zero = '\0'
instance Unbox Double where zero = 0
instance Unbox Float where zero = 0
instance Unbox Int where zero = 0
instance Unbox Int8 where zero = 0
instance Unbox Int16 where zero = 0
instance Unbox Int32 where zero = 0
instance Unbox Int64 where zero = 0
instance Unbox Word where zero = 0
instance Unbox Word8 where zero = 0
instance Unbox Word16 where zero = 0
instance Unbox Word32 where zero = 0
instance Unbox Word64 where zero = 0
instance Unbox a => Unbox (Complex a) where zero = zero :+ zero

deriving newtype instance Unbox All
deriving newtype instance Unbox Any
deriving newtype instance Unbox a => Unbox (Identity a)
deriving newtype instance Unbox a => Unbox (Sum a)
deriving newtype instance Unbox a => Unbox (Product a)

instance (Unbox a, Unbox b) => Unbox (a, b) where
  zero = (zero, zero)
  forceThen (a, b) = forceThen a . forceThen b

instance (Unbox a, Unbox b, Unbox c) => Unbox (a, b, c) where
  zero = (zero, zero, zero)
  forceThen (a, b, c) = forceThen a . forceThen b . forceThen c

instance (Unbox a, Unbox b, Unbox c, Unbox d) => Unbox (a, b, c, d) where
  zero = (zero, zero, zero, zero)
  forceThen (a, b, c, d) = forceThen a . forceThen b . forceThen c . forceThen d

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e) => Unbox (a, b, c, d, e) where
  zero = (zero, zero, zero, zero, zero)
  forceThen (a, b, c, d, e) = forceThen a . forceThen b . forceThen c . forceThen d . forceThen e

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f) => Unbox (a, b, c, d, e, f) where
  zero = (zero, zero, zero, zero, zero, zero)
  forceThen (a, b, c, d, e, f) = forceThen a . forceThen b . forceThen c . forceThen d . forceThen e . forceThen f
