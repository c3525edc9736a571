{-# LANGUAGE MagicHash #-}

-- | Between GHC's arrays of bytes and lists.
module Heddle.ByteArray (fromWords, toWords, fromBytes, toBytes, byteAt) where

import Data.Bits (shiftL, (.|.))
import Data.Word (Word8)
import Heddle.Unboxed
import Heddle.Unboxed.Array

fromWords :: [Word] -> ByteArray#
fromWords cells = ofSize (8 * length cells) cells

ofSize :: Int -> [Word] -> ByteArray#
ofSize size cells = ByteArray# (Int# size) (frozen [Int# (fromIntegral cell) | cell <- cells])

toWords :: ByteArray# -> [Word]
toWords bytes = [W# (indexWordArray# bytes (Int# place)) | place <- [0 .. I# (sizeofByteArray# bytes) `quot` 8 - 1]]

fromBytes :: [Word8] -> ByteArray#
fromBytes bytes = ofSize (length bytes) (map (foldr below 0 . take 8) (takeWhile (not . null) (iterate (drop 8) bytes)))
  where
    below byte higher = shiftL higher 8 .|. fromIntegral byte

toBytes :: ByteArray# -> [Word8]
toBytes bytes = map (byteAt bytes) [0 .. I# (sizeofByteArray# bytes) - 1]

byteAt :: ByteArray# -> Int -> Word8
byteAt bytes place = fromIntegral (W# (indexWord8Array# bytes (Int# place)))
