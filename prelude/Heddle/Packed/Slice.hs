{-# LANGUAGE BangPatterns #-}
-- | A window on immutable bytes: the representation of both @Text@ and @ByteString@.
--
-- Every character takes the same number of bytes, the @width@, with the most significant first. So
-- indexing takes constant time, and comparing bytes compares characters.
--
-- The public modules are put together from the @.inc@ files beside this one, which say each
-- function once for all six string types. They define the macros @PACKED@ (the type), @ELEMENT@
-- (what it holds) and @SIZE@ (the type of its length).
module Heddle.Packed.Slice
  ( Bytes, Slice (..), whole, compact, takeBytes, dropBytes, packChars, unpackChars, charAt, transformChars
  , findSlice, Separator (..), firstPosition, positions, splitSlice, reverseSlice, repeatSlice, sortSlice, compareRuns
  ) where

import Control.DeepSeq (NFData (..), rwhnf)
import Data.Char (ord)
import Data.Maybe (listToMaybe)

data Bytes

-- | The primitives read these fields, so their order is fixed.
data Slice = Slice {sliceBytes :: !Bytes, sliceOffset :: !Int, byteCount :: !Int}

foreign import prim "bytesLength" bytesLength :: Bytes -> Int
foreign import prim "bytesPack" packReversed :: Int -> String -> Bytes
foreign import prim "bytesChar" bytesChar :: Int -> Bytes -> Int -> Char
foreign import prim "sliceUnpack" sliceUnpack :: Int -> Slice -> String -> String
foreign import prim "sliceConcat" sliceConcat :: [Slice] -> Bytes
foreign import prim "sliceCompare" sliceCompare :: Slice -> Slice -> Int
foreign import prim "slicePositions" slicePositions :: Int -> Int -> Int -> Slice -> [Int]
foreign import prim "sliceReverse" reverseSlice :: Int -> Slice -> Bytes
foreign import prim "sliceRepeat" repeatSlice :: Int -> Slice -> Bytes
foreign import prim "sliceSort" sortSlice :: Slice -> Bytes

-- | The offset in bytes of the first slice within the second, or -1.
foreign import prim "sliceFind" findSlice :: Int -> Slice -> Slice -> Int

whole :: Bytes -> Slice
whole bytes = Slice bytes 0 (bytesLength bytes)

-- | A copy that does not keep the rest of the bytes alive.
compact :: Slice -> Slice
compact !slice = whole (sliceConcat [slice])

-- | The count must be in range.
takeBytes, dropBytes :: Int -> Slice -> Slice
takeBytes count (Slice bytes offset _) = Slice bytes offset count
dropBytes count (Slice bytes offset total) = Slice bytes (offset + count) (total - count)

evaluateAll :: [a] -> ()
evaluateAll [] = ()
evaluateAll (!_ : rest) = evaluateAll rest

-- | Long strings are packed so many characters at a time, so that their lists die young.
batch :: Int
batch = 2048

packChars :: Int -> String -> Slice
packChars !width = go [] batch []
  where
    go :: [Slice] -> Int -> String -> String -> Slice
    go earlier !_ reversed [] = joined width earlier reversed
    go earlier 0 reversed chars = let !piece = whole (packReversed width reversed) in go (piece : earlier) batch [] chars
    go earlier room reversed (!char : rest) = go earlier (room - 1) (char : reversed) rest

-- | Both the pieces and the characters after them come last first.
joined :: Int -> [Slice] -> String -> Slice
joined width [] reversed = whole (packReversed width reversed)
joined width earlier reversed = mconcat (reverse (whole (packReversed width reversed) : earlier))

-- | Replaces or drops each character.
transformChars :: Int -> (Char -> Maybe Char) -> Slice -> Slice
transformChars width f (Slice bytes start count) = go [] start (batchEnd start) []
  where
    !end = start + count
    batchEnd offset = min end (offset + batch * width)
    go earlier !offset !limit reversed
      | offset < limit = case f $! bytesChar width bytes offset of
          Just !new -> go earlier (offset + width) limit (new : reversed)
          Nothing -> go earlier (offset + width) limit reversed
      | offset < end = let !piece = whole (packReversed width reversed) in go (piece : earlier) offset (batchEnd offset) []
      | otherwise = joined width earlier reversed
{-# INLINE transformChars #-}

data Separator = Exactly !Char | WhiteSpace

somePositions :: Int -> Separator -> Int -> Slice -> [Int]
somePositions width (Exactly char) = slicePositions width (ord char)
somePositions width WhiteSpace = slicePositions width (-1)

firstPosition :: Int -> Separator -> Slice -> Maybe Int
firstPosition width separator = listToMaybe . somePositions width separator 1

-- | Searches a little ahead of the list's consumer.
positions :: Int -> Separator -> Slice -> [Int]
positions !width separator slice = search 0
  where
    search !start = deliver start lookAhead 0 (somePositions width separator lookAhead (dropBytes (start * width) slice))
    deliver :: Int -> Int -> Int -> [Int] -> [Int]
    deliver !start !room !_ (found : later) = let !position = start + found in position : deliver start (room - 1) position later
    deliver _ room previous [] = if room == 0 then search (previous + 1) else []
    lookAhead = 128

-- | The pieces between the separators, of which there is always one more.
splitSlice :: Int -> Separator -> Slice -> [Slice]
splitSlice !width separator slice@(Slice bytes offset count) = go 0 (positions width separator slice)
  where
    go !start [] = let !final = Slice bytes (offset + start) (count - start) in [final]
    go start (position : later) =
      let { !end = position * width; !piece = Slice bytes (offset + start) (end - start) } in piece : go (end + width) later

-- | Unpacks a piece at a time, as the list is consumed.
unpackChars :: Int -> Slice -> String
unpackChars width slice
  | byteCount slice <= piece = sliceUnpack width slice []
  | otherwise = sliceUnpack width (takeBytes piece slice) (unpackChars width (dropBytes piece slice))
  where piece = 64 * width

-- | The position must be in range.
charAt :: Int -> Slice -> Int -> Char
charAt width (Slice bytes offset _) position = bytesChar width bytes (offset + position * width)
{-# INLINE charAt #-}

-- | Compares two lists of non-empty slices as if each were joined up.
compareRuns :: [Slice] -> [Slice] -> Ordering
compareRuns (left : lefts) (right : rights) =
  compare (takeBytes shared left) (takeBytes shared right) <> compareRuns (rest left lefts) (rest right rights)
  where
    shared = min (byteCount left) (byteCount right)
    rest slice later = if byteCount slice == shared then later else dropBytes shared slice : later
compareRuns lefts rights = compare (null rights) (null lefts)

instance Eq Slice where
  left == right = byteCount left == byteCount right && sliceCompare left right == 0

instance Ord Slice where
  compare left right = compare (sliceCompare left right) 0

instance Semigroup Slice where
  left <> right
    | byteCount left == 0 = right
    | byteCount right == 0 = left
    | otherwise = mconcat [left, right]

instance Monoid Slice where
  mempty = packChars 1 []
  mconcat [only] = only
  mconcat slices = case evaluateAll slices of () -> whole (sliceConcat slices)

instance NFData Slice where
  rnf = rwhnf
