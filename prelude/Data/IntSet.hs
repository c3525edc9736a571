{-# LANGUAGE BangPatterns #-}
-- | Finite sets of 'Int's.
module Data.IntSet
  ( IntSet, Key, fromList, insert, toList, module Data.IntSet
  , {-# YIELDING #-} fromRange, takeWhileAntitone, dropWhileAntitone, spanAntitone
  ) where

import Control.Applicative ((<|>))
import Data.Bits
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import qualified Data.Map.Strict as Map
import Data.Maybe (fromMaybe)
import Heddle.IntSet
import Prelude hiding (filter, foldl, foldr, map, null)

infixl 9 \\

empty :: IntSet
empty = mempty

singleton :: Key -> IntSet
singleton key = IntSet (Map.singleton (blockOf key) (bitOf key))

fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromAscList = fromList
fromDistinctAscList = fromList

delete :: Key -> IntSet -> IntSet
delete key (IntSet blocks) = IntSet (Map.update (\bits -> unlessEmpty (bits .&. complement (bitOf key))) (blockOf key) blocks)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key set = (\wanted -> (if wanted then insert else delete) key set) <$> f (member key set)

-- * Queries

null :: IntSet -> Bool
null (IntSet blocks) = Map.null blocks

size :: IntSet -> Int
size (IntSet blocks) = Map.foldl' (\total bits -> total + popCount bits) 0 blocks

member, notMember :: Key -> IntSet -> Bool
member key (IntSet blocks) = Map.findWithDefault 0 (blockOf key) blocks .&. bitOf key /= 0
notMember key = not . member key

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet blocks) =
  highest (blockOf key) <$> (Map.lookup (blockOf key) blocks >>= unlessEmpty . (.&. bitsBelow key))
    <|> uncurry highest <$> Map.lookupLT (blockOf key) blocks
lookupGT key (IntSet blocks) =
  lowest (blockOf key) <$> (Map.lookup (blockOf key) blocks >>= unlessEmpty . (.&. bitsAbove key))
    <|> uncurry lowest <$> Map.lookupGT (blockOf key) blocks
lookupLE key set = if member key set then Just key else lookupLT key set
lookupGE key set = if member key set then Just key else lookupGT key set

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet part) (IntSet whole) = Map.isSubmapOfBy (\some others -> some .&. others == some) part whole
isProperSubsetOf part whole = isSubsetOf part whole && part /= whole
disjoint left right = null (intersection left right)

-- * Combining

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union = (<>)
difference (IntSet left) (IntSet right) = IntSet (Map.differenceWith (\kept gone -> unlessEmpty (kept .&. complement gone)) left right)
(\\) = difference
intersection (IntSet left) (IntSet right) =
  IntSet (Map.mergeWithKey (\_ some others -> unlessEmpty (some .&. others)) (const Map.empty) (const Map.empty) left right)

unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty

-- * Filtering and mapping

filter :: (Key -> Bool) -> IntSet -> IntSet
filter keep = fromList . List.filter keep . toList

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition test set = let !passed = filter test set in (passed, set \\ passed)

split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet blocks) = case Map.splitLookup (blockOf key) blocks of
  (below, bits, above) -> (with (bitsBelow key) bits below, with (bitsAbove key) bits above)
  where with mask bits = IntSet . Map.alter (\_ -> bits >>= unlessEmpty . (.&. mask)) (blockOf key)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key set = case split key set of (below, above) -> (below, member key set, above)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet blocks) = List.map IntSet (Map.splitRoot blocks)

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f = fromList . foldrMembers (\key rest -> let !new = f key in new : rest) []
mapMonotonic = map

-- * The ends

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView set@(IntSet blocks) = (\(block, bits) -> let !key = lowest block bits in (key, delete key set)) <$> Map.lookupMin blocks
maxView set@(IntSet blocks) = (\(block, bits) -> let !key = highest block bits in (key, delete key set)) <$> Map.lookupMax blocks

findMin, findMax :: IntSet -> Key
findMin = maybe (error "findMin: empty set has no minimal element") fst . minView
findMax = maybe (error "findMax: empty set has no maximal element") fst . maxView

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin = maybe empty snd . minView
deleteMax = maybe empty snd . maxView

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin = fromMaybe (error "deleteFindMin: empty set has no minimal element") . minView
deleteFindMax = fromMaybe (error "deleteFindMax: empty set has no maximal element") . maxView

-- * Folds

foldr, foldr', fold :: (Key -> b -> b) -> b -> IntSet -> b
foldr = foldrMembers
foldr' f end = List.foldl' (flip f) end . toDescList
fold = foldrMembers

foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f start = List.foldr (flip f) start . toDescList
foldl' f start = List.foldl' f start . toList

toAscList, elems, toDescList :: IntSet -> [Key]
toAscList = toList
elems = toList
toDescList (IntSet blocks) = Map.foldlWithKey downwards [] blocks
  where
    downwards earlier block bits
      | bits == 0 = earlier
      | otherwise = let !key = highest block bits in key : downwards earlier block (bits - bitOf key)

fromRange :: (Key, Key) -> IntSet
fromRange (low, high) = fromList [low .. high]

takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntSet -> IntSet
takeWhileAntitone = filter
dropWhileAntitone test = filter (not . test)

spanAntitone :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
spanAntitone = partition
