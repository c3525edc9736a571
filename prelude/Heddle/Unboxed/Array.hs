{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on arrays. A small array is like any other here.
--
-- The cells of an array that 'IO' makes are locations of the memory model, which pure code cannot read. So in 'IO',
-- even the unsafe ways to freeze and to thaw make a copy.
module Heddle.Unboxed.Array where

import Control.Monad (zipWithM_)
import GHC.Float (castDoubleToWord64, castWord64ToDouble)
import Heddle.Array.Cells
import Heddle.Prim (unsafeCoerce)
import Heddle.ST (performST, runSTInThunk)
import Heddle.Unboxed
import Heddle.Unboxed.Action
import Heddle.Unboxed.Number

newtype Array# a = Array# (Cells a)
newtype MutableArray# s a = MutableArray# (Cells a)

type SmallArray# = Array#
type SmallMutableArray# = MutableArray#

-- * Cells, as the state asks for them

newCells :: State# s -> Int -> a -> IO (Cells a)
newCells InIO count x = newCellsIO count x
newCells _ count x = unsafeCoerce (newCellsST count x)

readCell :: State# s -> Cells a -> Int -> IO a
readCell InIO cells index = readCellIO cells index
readCell _ cells index = unsafeCoerce (readCellST cells index)

writeCell :: State# s -> Cells a -> Int -> a -> IO ()
writeCell InIO cells index x = writeCellIO cells index x
writeCell _ cells index x = unsafeCoerce (writeCellST cells index x)

readCells :: State# s -> Cells a -> Int# -> Int# -> IO [a]
readCells state cells (Int# start) (Int# count) = mapM (readCell state cells) [start .. start + count - 1]

writeCells :: State# s -> Cells a -> Int# -> [a] -> IO ()
writeCells state cells (Int# start) = zipWithM_ (writeCell state cells) [start ..]

cellsOf :: State# s -> [a] -> IO (Cells a)
cellsOf state elements = do
  cells <- newCells state (length elements) (error "an array's element is not written yet")
  cells <$ writeCells state cells 0# elements

frozen :: [a] -> Array# a
frozen elements = Array# (runSTInThunk (unsafeCoerce (cellsOf InST elements)))

-- * Arrays of any values

newArray#, newSmallArray# :: Int# -> a -> State# s -> (# State# s, MutableArray# s a #)
newArray# (Int# count) x state = fromIO (fmap MutableArray# (newCells state count x)) state
newSmallArray# = newArray#

readArray#, readSmallArray# :: MutableArray# s a -> Int# -> State# s -> (# State# s, a #)
readArray# (MutableArray# cells) (Int# index) state = fromIO (readCell state cells index) state
readSmallArray# = readArray#

writeArray#, writeSmallArray# :: MutableArray# s a -> Int# -> a -> State# s -> State# s
writeArray# (MutableArray# cells) (Int# index) x state = fromIO_ (writeCell state cells index x) state
writeSmallArray# = writeArray#

indexArray#, indexSmallArray# :: Array# a -> Int# -> (# a #)
indexArray# (Array# cells) (Int# index) = performST (readCellST cells index >>= \x -> return (# x #))
indexSmallArray# = indexArray#

sizeofArray#, sizeofSmallArray# :: Array# a -> Int#
sizeofArray# (Array# cells) = Int# (cellCount cells)
sizeofSmallArray# = sizeofArray#

sizeofMutableArray#, sizeofSmallMutableArray# :: MutableArray# s a -> Int#
sizeofMutableArray# (MutableArray# cells) = Int# (cellCount cells)
sizeofSmallMutableArray# = sizeofMutableArray#

sameMutableArray#, sameSmallMutableArray# :: MutableArray# s a -> MutableArray# s a -> Int#
sameMutableArray# (MutableArray# one) (MutableArray# other) = truth (sameCells one other)
sameSmallMutableArray# = sameMutableArray#

unsafeFreezeArray#, unsafeFreezeSmallArray# :: MutableArray# s a -> State# s -> (# State# s, Array# a #)
unsafeFreezeArray# array InIO = freezeArray# array 0# (sizeofMutableArray# array) InIO
unsafeFreezeArray# (MutableArray# cells) state = (# state, Array# cells #)
unsafeFreezeSmallArray# = unsafeFreezeArray#

unsafeThawArray#, unsafeThawSmallArray# :: Array# a -> State# s -> (# State# s, MutableArray# s a #)
unsafeThawArray# array InIO = thawArray# array 0# (sizeofArray# array) InIO
unsafeThawArray# (Array# cells) state = (# state, MutableArray# cells #)
unsafeThawSmallArray# = unsafeThawArray#

freezeArray#, freezeSmallArray# :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, Array# a #)
freezeArray# (MutableArray# cells) start count state = fromIO (fmap frozen (readCells state cells start count)) state
freezeSmallArray# = freezeArray#

thawArray#, thawSmallArray# :: Array# a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
thawArray# (Array# cells) start count state =
  fromIO (fmap MutableArray# (readCells InST cells start count >>= cellsOf state)) state
thawSmallArray# = thawArray#

cloneArray#, cloneSmallArray# :: Array# a -> Int# -> Int# -> Array# a
cloneArray# (Array# cells) start count = frozen (performST (unsafeCoerce (readCells InST cells start count)))
cloneSmallArray# = cloneArray#

cloneMutableArray#, cloneSmallMutableArray#
  :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
cloneMutableArray# (MutableArray# cells) start count state =
  fromIO (fmap MutableArray# (readCells state cells start count >>= cellsOf state)) state
cloneSmallMutableArray# = cloneMutableArray#

copyArray#, copySmallArray# :: Array# a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
copyArray# (Array# source) start (MutableArray# target) place count state =
  fromIO_ (readCells InST source start count >>= writeCells state target place) state
copySmallArray# = copyArray#

copyMutableArray#, copySmallMutableArray#
  :: MutableArray# s a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
copyMutableArray# (MutableArray# source) start (MutableArray# target) place count state =
  fromIO_ (readCells state source start count >>= writeCells state target place) state
copySmallMutableArray# = copyMutableArray#

-- * Arrays of bytes

-- | The number of bytes, and a cell for each eight. Only whole cells can be written, since threads that wrote
-- neighbouring bytes would otherwise race.
data ByteArray# = ByteArray# Int# (Array# Int#)
data MutableByteArray# s = MutableByteArray# Int# (MutableArray# s Int#)

newByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
newByteArray# size state = case newArray# (quotInt# (size +# 7#) 8#) 0# state of
  (# after, cells #) -> (# after, MutableByteArray# size cells #)

unsafeFreezeByteArray# :: MutableByteArray# s -> State# s -> (# State# s, ByteArray# #)
unsafeFreezeByteArray# (MutableByteArray# size mutable) state = case unsafeFreezeArray# mutable state of
  (# after, cells #) -> (# after, ByteArray# size cells #)

sizeofByteArray# :: ByteArray# -> Int#
sizeofByteArray# (ByteArray# size _) = size

sizeofMutableByteArray# :: MutableByteArray# s -> Int#
sizeofMutableByteArray# (MutableByteArray# size _) = size

indexIntArray# :: ByteArray# -> Int# -> Int#
indexIntArray# (ByteArray# _ cells) index = case indexArray# cells index of (# n #) -> n

readIntArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
readIntArray# (MutableByteArray# _ cells) = readArray# cells

writeIntArray# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
writeIntArray# (MutableByteArray# _ cells) = writeArray# cells

indexWordArray#, indexWord8Array# :: ByteArray# -> Int# -> Word#
indexWordArray# bytes index = int2Word# (indexIntArray# bytes index)
indexWord8Array# bytes index = narrow8Word# (shiftRL# (indexWordArray# bytes (quotInt# index 8#)) (8# *# remInt# index 8#))

readWordArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
readWordArray# bytes index state = case readIntArray# bytes index state of (# after, n #) -> (# after, int2Word# n #)

writeWordArray# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
writeWordArray# bytes index n = writeIntArray# bytes index (word2Int# n)

indexDoubleArray# :: ByteArray# -> Int# -> Double#
indexDoubleArray# bytes index = fromBits (indexIntArray# bytes index)

readDoubleArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Double# #)
readDoubleArray# bytes index state = case readIntArray# bytes index state of (# after, n #) -> (# after, fromBits n #)

writeDoubleArray# :: MutableByteArray# s -> Int# -> Double# -> State# s -> State# s
writeDoubleArray# bytes index (Double# x) = writeIntArray# bytes index (Int# (fromIntegral (castDoubleToWord64 x)))

fromBits :: Int# -> Double#
fromBits (Int# bits) = Double# (castWord64ToDouble (fromIntegral bits))
