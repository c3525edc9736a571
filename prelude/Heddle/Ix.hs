{-# LANGUAGE NoImplicitPrelude #-}

-- | Types whose ranges can be laid out in a row, to index arrays.
module Heddle.Ix where

import Heddle.Base
import Heddle.Enum
import Heddle.Num
import Heddle.Show
import Heddle.Tuple ()

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize, unsafeRangeSize :: (a, a) -> Int
  index bounds i = if inRange bounds i then unsafeIndex bounds i else hopelessIndexError
  unsafeIndex bounds i = index bounds i
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1

hopelessIndexError :: Int
hopelessIndexError = error "Error in array index"

indexError :: Show a => (a, a) -> a -> String -> b
indexError bounds i typeName =
  error ("Ix{" ++ typeName ++ "}.index: Index (" ++ shows i (") out of range (" ++ shows bounds ")"))
{-# NOINLINE indexError #-}

-- | 'index' with an error that names the type, the index and the bounds.
explainedIndex :: (Ix a, Show a) => String -> (a, a) -> a -> Int
explainedIndex typeName bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i typeName
{-# INLINE explainedIndex #-}

enumeratedRange :: Enum a => (a, a) -> [a]
enumeratedRange (low, high) = enumFromTo low high
{-# INLINE enumeratedRange #-}

enumeratedIndex :: Enum a => (a, a) -> a -> Int
enumeratedIndex (low, _) i = fromEnum i - fromEnum low
{-# INLINE enumeratedIndex #-}

isBetween :: Ord a => (a, a) -> a -> Bool
isBetween (low, high) i = low <= i && i <= high
{-# INLINE isBetween #-}

instance Ix Int where
  range = enumeratedRange
  unsafeIndex = enumeratedIndex
  index (low, high) i = if low <= i && i <= high then i - low else intIndexError low high i
  inRange = isBetween
  {-# INLINE index #-}

intIndexError :: Int -> Int -> Int -> Int
intIndexError low high i = indexError (low, high) i "Int"
{-# NOINLINE intIndexError #-}

instance Ix Integer where
  range = enumeratedRange
  unsafeIndex (low, _) i = fromInteger (i - low)
  index = explainedIndex "Integer"
  inRange = isBetween

instance Ix Char where
  range = enumeratedRange
  unsafeIndex = enumeratedIndex
  index = explainedIndex "Char"
  inRange = isBetween

instance Ix Bool where
  range = enumeratedRange
  unsafeIndex = enumeratedIndex
  index = explainedIndex "Bool"
  inRange = isBetween

instance Ix Ordering where
  range = enumeratedRange
  unsafeIndex = enumeratedIndex
  index = explainedIndex "Ordering"
  inRange = isBetween

instance Ix () where
  range = enumeratedRange
  unsafeIndex = enumeratedIndex
  inRange = isBetween

instance (Ix a, Ix b) => Ix (a, b) where
  range ((lowA, lowB), (highA, highB)) = [(a, b) | a <- range (lowA, highA), b <- range (lowB, highB)]
  unsafeIndex ((lowA, lowB), (highA, highB)) (a, b) =
    unsafeIndex (lowA, highA) a * unsafeRangeSize (lowB, highB) + unsafeIndex (lowB, highB) b
  inRange ((lowA, lowB), (highA, highB)) (a, b) = inRange (lowA, highA) a && inRange (lowB, highB) b
  {-# INLINE unsafeIndex #-}
  {-# INLINE inRange #-}

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range (low, high) = [(a, b, c) | ((a, b), c) <- range (pairUp3 low, pairUp3 high)]
  unsafeIndex (low, high) i = unsafeIndex (pairUp3 low, pairUp3 high) (pairUp3 i)
  inRange (low, high) i = inRange (pairUp3 low, pairUp3 high) (pairUp3 i)
  {-# INLINE unsafeIndex #-}
  {-# INLINE inRange #-}

pairUp3 :: (a, b, c) -> ((a, b), c)
pairUp3 (a, b, c) = ((a, b), c)

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range (low, high) = [(a, b, c, d) | ((a, b, c), d) <- range (pairUp4 low, pairUp4 high)]
  unsafeIndex (low, high) i = unsafeIndex (pairUp4 low, pairUp4 high) (pairUp4 i)
  inRange (low, high) i = inRange (pairUp4 low, pairUp4 high) (pairUp4 i)
  {-# INLINE unsafeIndex #-}
  {-# INLINE inRange #-}

pairUp4 :: (a, b, c, d) -> ((a, b, c), d)
pairUp4 (a, b, c, d) = ((a, b, c), d)

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range (low, high) = [(a, b, c, d, e) | ((a, b, c, d), e) <- range (pairUp5 low, pairUp5 high)]
  unsafeIndex (low, high) i = unsafeIndex (pairUp5 low, pairUp5 high) (pairUp5 i)
  inRange (low, high) i = inRange (pairUp5 low, pairUp5 high) (pairUp5 i)
  {-# INLINE unsafeIndex #-}
  {-# INLINE inRange #-}

pairUp5 :: (a, b, c, d, e) -> ((a, b, c, d), e)
pairUp5 (a, b, c, d, e) = ((a, b, c, d), e)
