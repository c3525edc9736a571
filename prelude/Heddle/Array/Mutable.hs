{-# LANGUAGE BangPatterns, FlexibleInstances, MultiParamTypeClasses, RankNTypes #-}
-- | One interface to mutable arrays, boxed and unboxed, in 'ST' and 'IO'.
module Heddle.Array.Mutable
  ( MArray (..), STArray, STUArray, IOArray, IOUArray, runSTArray, runSTUArray
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices
  , freeze, thaw, unsafeFreeze, unsafeThaw
  ) where

import Control.Monad.ST
import Data.Ix
import Heddle.Array.Boxed (Array (..))
import Heddle.Array.Cells
import Heddle.Array.Immutable
import Heddle.Array.Storage
import Heddle.ST (runSTInThunk)

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  getNumElements values = rangeSize <$> getBounds values
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ limits = newArray limits (errorWithoutStackTrace "MArray: undefined array element")
  unsafeNewArray_ = newArray_
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()

-- Each of these has the layout of an 'Array', so that freezing one need not copy it.

newtype STArray s i e = STArray (Array i e)

newtype STUArray s i e = STUArray (STArray s i e) deriving Eq

newtype IOArray i e = IOArray (Array i e)

newtype IOUArray i e = IOUArray (IOArray i e) deriving Eq

cellsOf :: Array i e -> Cells e
cellsOf (Array _ _ _ cells) = cells

allocated :: (Ix i, Monad m) => (Array i e -> a) -> (Int -> e -> m (Cells e)) -> (i, i) -> e -> m a
allocated wrap newCells limits@(low, high) initial =
  let !count = safeRangeSize limits in newCells count initial >>= \cells -> return $! wrap (Array low high count cells)
{-# INLINE allocated #-}

instance Eq (STArray s i e) where
  STArray left == STArray right = sameCells (cellsOf left) (cellsOf right)

instance Eq (IOArray i e) where
  IOArray left == IOArray right = sameCells (cellsOf left) (cellsOf right)

instance MArray (STArray s) e (ST s) where
  getBounds (STArray (Array low high _ _)) = return (low, high)
  newArray = allocated STArray newCellsST
  unsafeRead (STArray values) offset = readCellST (cellsOf values) offset
  unsafeWrite (STArray values) offset element = writeCellST (cellsOf values) offset element

instance Unboxed e => MArray (STUArray s) e (ST s) where
  getBounds (STUArray values) = getBounds values
  newArray = allocated (STUArray . STArray) (allocate unboxed)
  newArray_ limits = newArray limits (blank unboxed)
  unsafeRead (STUArray (STArray values)) offset = load unboxed (cellsOf values) offset
  unsafeWrite (STUArray (STArray values)) offset element = store unboxed (cellsOf values) offset element

instance MArray IOArray e IO where
  getBounds (IOArray (Array low high _ _)) = return (low, high)
  newArray limits@(low, high) = allocated IOArray newLabelled limits
    where newLabelled count initial = newCellsIO count initial >>= \cells -> cells <$ noteBounds cells low high
  unsafeRead (IOArray values) offset = readCellIO (cellsOf values) offset
  unsafeWrite (IOArray values) offset element = writeCellIO (cellsOf values) offset element

-- | Even a 'Bool' has a cell of its own here, since each element is a location of the memory model.
instance Unboxed e => MArray IOUArray e IO where
  getBounds (IOUArray values) = getBounds values
  newArray limits !initial = IOUArray <$> newArray limits initial
  newArray_ limits = newArray limits (blank unboxed)
  unsafeRead (IOUArray values) offset = unsafeRead values offset
  unsafeWrite (IOUArray values) offset !element = unsafeWrite values offset element

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray build = runSTInThunk (build >>= \(STArray values) -> return values)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray build = UArray (runSTArray (build >>= \(STUArray values) -> return values))

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray values i = getBounds values >>= \limits -> unsafeRead values $! index limits i
{-# INLINE readArray #-}

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray values i element = getBounds values >>= \limits -> let !offset = index limits i in unsafeWrite values offset element
{-# INLINE writeArray #-}

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits elements = newArray_ limits >>= \values -> fill values 0 elements
  where
    count = safeRangeSize limits
    fill values !offset remaining
      | offset < count, element : rest <- remaining = unsafeWrite values offset element >> fill values (offset + 1) rest
      | otherwise = return values

-- | Reads the cells in order, which another thread may observe, and in constant stack.
getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems values = getNumElements values >>= \count ->
  let from !offset seen
        | offset == count = return (reverse seen)
        | otherwise = unsafeRead values offset >>= \element -> from (offset + 1) (element : seen)
   in from 0 []

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs values = zip . range <$> getBounds values <*> getElems values

mapArray :: (MArray a old m, MArray a e m, Ix i) => (old -> e) -> a i old -> m (a i e)
mapArray f values = getBounds values >>= \limits -> getElems values >>= newListArray limits . map f

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits source values = mapM (readArray values . source) (range limits) >>= newListArray limits

-- | The unsafe forms copy too: cells that the memory model can see are never shared with pure code.
freeze, unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze values = getBounds values >>= \limits -> getElems values >>= \elements -> return $! listArray limits elements
unsafeFreeze = freeze

thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw values = newArray_ (bounds values) >>= \copy ->
  let !count = numElements values
      from !offset
        | offset == count = return copy
        | otherwise = inspect values (\storage raw -> fetchInto storage (cellsOf raw) offset (unsafeWrite copy offset)) >> from (offset + 1)
   in from 0
unsafeThaw = thaw
