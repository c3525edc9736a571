-- | Pointers without addresses: each is a block of bytes on the heap, and an offset in it.
module Heddle.Pointer where

import Control.DeepSeq (NFData (..), rwhnf)
import Data.Word (Word8)
import Heddle.Array.Cells
import Numeric (showHex)

data Block
  = Nowhere
  | -- | Each byte is a location of the memory model.
    Writable !(Cells Word8)
  | -- | A size, and the byte at each offset.
    ReadOnly !Int (Int -> Word8)

data Ptr a = Ptr !Block !Int

instance Eq (Ptr a) where
  Ptr left here == Ptr right there = here == there && case (left, right) of
    (Nowhere, Nowhere) -> True
    (Writable these, Writable those) -> sameCells these those
    (ReadOnly this _, ReadOnly that _) -> this == that
    _ -> False

-- | Only pointers into one block have an order.
instance Ord (Ptr a) where
  compare left right = compare (address left) (address right)

instance Show (Ptr a) where
  show pointer = let digits = showHex (fromIntegral (address pointer) :: Word) "" in "0x" ++ replicate (16 - length digits) '0' ++ digits

instance NFData (Ptr a) where
  rnf = rwhnf

-- | Every block seems to start at one address, which is not null and suits any alignment.
address :: Ptr a -> Int
address (Ptr Nowhere offset) = offset
address (Ptr _ offset) = 0x10000 + offset

allocate :: Int -> IO (Ptr a)
allocate size
  | size < 0 = fail "malloc: the size is negative"
  | otherwise = (\cells -> Ptr (Writable cells) 0) <$> newCellsIO size 0

readByte :: Ptr a -> Int -> IO Word8
readByte (Ptr block start) offset = case block of
  Writable cells | isWithin (cellCount cells) place -> readCellIO cells place
  ReadOnly size byteAt | isWithin size place -> return $! byteAt place
  _ -> fail "peek: the pointer is outside its block"
  where
    place = start + offset

writeByte :: Ptr a -> Int -> Word8 -> IO ()
writeByte (Ptr block start) offset byte = case block of
  Writable cells | isWithin (cellCount cells) (start + offset) -> writeCellIO cells (start + offset) $! byte
  ReadOnly _ _ -> fail "poke: the block cannot be written"
  _ -> fail "poke: the pointer is outside its block"

isWithin :: Int -> Int -> Bool
isWithin size place = 0 <= place && place < size
