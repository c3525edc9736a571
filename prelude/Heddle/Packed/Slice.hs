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
  ( Bytes, Slice (..), whole, compact, takeBytes, dropBytes, packChars, unpackChars, charAt, findSlice, compareRuns
  ) where

import Control.DeepSeq (NFData (..), rwhnf)

data Bytes

-- | The primitives read these fields, so their order is fixed.
data Slice = Slice {sliceBytes :: !Bytes, sliceOffset :: !Int, byteCount :: !Int}

foreign import prim "bytesLength" bytesLength :: Bytes -> Int
foreign import prim "bytesPack" bytesPack :: Int -> String -> Bytes
foreign import prim "bytesChar" bytesChar :: Int -> Bytes -> Int -> Char
foreign import prim "sliceUnpack" sliceUnpack :: Int -> Slice -> String -> String
foreign import prim "sliceConcat" sliceConcat :: [Slice] -> Bytes
foreign import prim "sliceCompare" sliceCompare :: Slice -> Slice -> Int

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

packChars :: Int -> String -> Slice
packChars width chars = case evaluateAll chars of () -> whole (bytesPack width chars)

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
