{-# LANGUAGE BangPatterns, GADTs #-}
-- | How an array holds its elements in cells. An unboxed array is one whose elements are always evaluated.
module Heddle.Array.Storage (Storage (..), Unboxed (..), blank, allocate, fetch, fetchInto, load, store, safeRangeSize) where

import Control.Monad.ST (ST)
import Data.Bits
import Data.Int
import Data.Ix
import Data.Word
import Heddle.Array.Cells
import Unsafe.Coerce (unsafeCoerce)

data Storage e where
  Lazily :: Storage e
  -- | With the value of the elements that were never given one.
  Strictly :: e -> Storage e
  -- | Each cell is an 'Int' that holds 32 elements.
  AsBits :: Storage Bool

blank :: Storage e -> e
blank Lazily = errorWithoutStackTrace "(Array.!): undefined array element"
blank (Strictly zero) = zero
blank AsBits = False

asInts :: Cells Bool -> Cells Int
asInts = unsafeCoerce

cellOf, bitOf :: Int -> Int
cellOf offset = offset `unsafeShiftR` 5
bitOf offset = 1 `unsafeShiftL` (offset .&. 31)

allocate :: Storage e -> Int -> e -> ST s (Cells e)
allocate Lazily count initial = newCellsST count initial
allocate (Strictly _) count !initial = newCellsST count initial
allocate AsBits count initial = unsafeCoerce <$> (newCellsST (cellOf (count + 31)) $! if initial then -1 else 0 :: Int)

-- | Only for cells that nobody writes any more.
fetch :: Storage e -> Cells e -> Int -> e
fetch AsBits cells offset = cellAt (asInts cells) (cellOf offset) .&. bitOf offset /= 0
fetch _ cells offset = cellAt cells offset
{-# INLINE fetch #-}

-- | Fetches at once an element that is evaluated already, which is cheaper than a thunk to fetch it.
fetchInto :: Storage e -> Cells e -> Int -> (e -> result) -> result
fetchInto Lazily cells offset use = use (cellAt cells offset)
fetchInto storage cells offset use = use $! fetch storage cells offset
{-# INLINE fetchInto #-}

load :: Storage e -> Cells e -> Int -> ST s e
load AsBits cells offset = readCellST (asInts cells) (cellOf offset) >>= \bits -> return $! bits .&. bitOf offset /= 0
load _ cells offset = readCellST cells offset
{-# INLINE load #-}

store :: Storage e -> Cells e -> Int -> e -> ST s ()
store Lazily cells offset element = writeCellST cells offset element
store (Strictly _) cells offset !element = writeCellST cells offset element
store AsBits cells offset !element = readCellST (asInts cells) (cellOf offset) >>= \bits ->
  writeCellST (asInts cells) (cellOf offset) $! if element then bits .|. bitOf offset else bits .&. complement (bitOf offset)
{-# INLINE store #-}

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = if count < 0 then errorWithoutStackTrace "Negative range size" else count
  where count = rangeSize limits

class Unboxed e where
  unboxed :: Storage e

instance Unboxed Bool where unboxed = AsBits
instance Unboxed Char where unboxed = Strictly '\0'
instance Unboxed Double where unboxed = Strictly 0
instance Unboxed Float where unboxed = Strictly 0
instance Unboxed Int where unboxed = Strictly 0
instance Unboxed Int8 where unboxed = Strictly 0
instance Unboxed Int16 where unboxed = Strictly 0
instance Unboxed Int32 where unboxed = Strictly 0
instance Unboxed Int64 where unboxed = Strictly 0
instance Unboxed Word where unboxed = Strictly 0
instance Unboxed Word8 where unboxed = Strictly 0
instance Unboxed Word16 where unboxed = Strictly 0
instance Unboxed Word32 where unboxed = Strictly 0
instance Unboxed Word64 where unboxed = Strictly 0
