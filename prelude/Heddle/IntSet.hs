{-# LANGUAGE BangPatterns, GeneralizedNewtypeDeriving #-}
-- | A set of 'Int's as a map from blocks of 32 numbers to their bits, so that a dense set is small and quick.
module Heddle.IntSet where

import Control.DeepSeq (NFData)
import Data.Bits
import Data.List (foldl')
import Data.Map.Strict (Map)
import qualified Data.Map.Strict as Map
import Heddle.Collection
import Heddle.Map.Tree (Sorted (..), extend, finish)
import Text.Read (Read (..))

type Key = Int

-- | No block is without members.
newtype IntSet = IntSet (Map Int Int) deriving (Eq, NFData)

blockOf, bitOf, bitsBelow, bitsAbove :: Key -> Int
blockOf key = key `unsafeShiftR` 5
bitOf key = 1 `unsafeShiftL` (key .&. 31)
bitsBelow key = bitOf key - 1
bitsAbove key = negate (2 * bitOf key)

-- | The members at the ends of a block.
lowest, highest :: Int -> Int -> Key
lowest block bits = block * 32 + countTrailingZeros bits
highest block bits = block * 32 + 63 - countLeadingZeros bits

unlessEmpty :: Int -> Maybe Int
unlessEmpty bits = if bits == 0 then Nothing else Just bits
{-# INLINE unlessEmpty #-}

-- | Takes linear time over the part of the list that is in ascending order.
fromList :: [Key] -> IntSet
fromList [] = IntSet Map.empty
fromList (first : others) = ascend NoEntries (blockOf first) (bitOf first) others
  where
    ascend !sorted !block !bits (key : rest)
      | blockOf key == block = ascend sorted block (bits .|. bitOf key) rest
      | blockOf key > block = ascend (extend sorted block bits) (blockOf key) (bitOf key) rest
    ascend sorted block bits rest = foldl' (flip insert) (IntSet (finish (extend sorted block bits))) rest

insert :: Key -> IntSet -> IntSet
insert key (IntSet blocks) = IntSet (Map.insertWith (.|.) (blockOf key) (bitOf key) blocks)

foldrMembers :: (Key -> b -> b) -> b -> IntSet -> b
foldrMembers f end (IntSet blocks) = Map.foldrWithKey upwards end blocks
  where
    upwards block bits later
      | bits == 0 = later
      | otherwise = let { !key = lowest block bits; !rest = bits .&. (bits - 1) } in f key (upwards block rest later)
{-# INLINE foldrMembers #-}

toList :: IntSet -> [Key]
toList = foldrMembers (:) []

instance Ord IntSet where
  compare left right = compare (toList left) (toList right)

instance Semigroup IntSet where
  IntSet left <> IntSet right = IntSet (Map.unionWith (.|.) left right)

instance Monoid IntSet where
  mempty = IntSet Map.empty
  mconcat = foldl' (<>) mempty

instance Show IntSet where
  showsPrec precedence = showsFromList precedence . toList

instance Read IntSet where
  readPrec = readFromList fromList
