-- | Finite sets of ordered values.
module Data.Set (Set, fromList, module Data.Set) where

import Data.Bifunctor (bimap)
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import qualified Data.Map.Lazy as Map
import Data.Maybe (fromMaybe, isJust)
import Heddle.Map.Tree (concatenate)
import Heddle.Set
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)

infixl 9 \\

empty :: Set a
empty = Set Map.empty

singleton :: a -> Set a
singleton item = Set (Map.singleton item ())

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList = fromDistinctAscList . List.map head . List.group
fromDescList = fromDistinctDescList . List.map head . List.group

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList items = Set (Map.fromDistinctAscList [(item, ()) | item <- items])
fromDistinctDescList = fromDistinctAscList . reverse

insert, delete :: Ord a => a -> Set a -> Set a
insert item (Set tree) = Set (Map.insert item () tree)
delete item (Set tree) = Set (Map.delete item tree)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f item (Set tree) = Set <$> Map.alterF (fmap presence . f . isJust) item tree
  where presence wanted = if wanted then Just () else Nothing

-- * Queries

null :: Set a -> Bool
null = Foldable.null

size :: Set a -> Int
size = length

member, notMember :: Ord a => a -> Set a -> Bool
member item (Set tree) = Map.member item tree
notMember item (Set tree) = Map.notMember item tree

lookupLT, lookupLE, lookupGT, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT limit (Set tree) = fst <$> Map.lookupLT limit tree
lookupLE limit (Set tree) = fst <$> Map.lookupLE limit tree
lookupGT limit (Set tree) = fst <$> Map.lookupGT limit tree
lookupGE limit (Set tree) = fst <$> Map.lookupGE limit tree

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set part) (Set whole) = Map.isSubmapOf part whole
isProperSubsetOf (Set part) (Set whole) = Map.isProperSubmapOf part whole
disjoint (Set left) (Set right) = Map.disjoint left right

valid :: Ord a => Set a -> Bool
valid (Set tree) = Map.valid tree

-- * Combining

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union = (<>)
difference (Set left) (Set right) = Set (Map.difference left right)
(\\) = difference
intersection (Set left) (Set right) = Set (Map.intersection left right)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions = Foldable.foldl' union empty

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct lefts rights = fromDistinctAscList ((,) <$> toList lefts <*> toList rights)

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion (Set lefts) (Set rights) =
  Set (Map.mapKeysMonotonic Left lefts `concatenate` Map.mapKeysMonotonic Right rights)

powerSet :: Set a -> Set (Set a)
powerSet items = fromDistinctAscList (empty : foldr' extend [] items)
  where
    -- From the non-empty subsets of the larger items, in order.
    extend item subsets = List.map (withLeast item) (empty : subsets) ++ subsets
    withLeast item (Set tree) = Set (Map.singleton item () `concatenate` tree)

-- * Filtering and mapping

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter keep (Set tree) = Set (Map.filterWithKey (\item _ -> keep item) tree)
takeWhileAntitone test (Set tree) = Set (Map.takeWhileAntitone test tree)
dropWhileAntitone test (Set tree) = Set (Map.dropWhileAntitone test tree)

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition test (Set tree) = bimap Set Set (Map.partitionWithKey (\item _ -> test item) tree)
spanAntitone test (Set tree) = bimap Set Set (Map.spanAntitone test tree)

split :: Ord a => a -> Set a -> (Set a, Set a)
split pivot (Set tree) = bimap Set Set (Map.split pivot tree)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember pivot (Set tree) = case Map.splitLookup pivot tree of (below, found, above) -> (Set below, isJust found, Set above)

splitRoot :: Set a -> [Set a]
splitRoot (Set tree) = List.map Set (Map.splitRoot tree)

map :: Ord b => (a -> b) -> Set a -> Set b
map f (Set tree) = Set (Map.mapKeys f tree)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set tree) = Set (Map.mapKeysMonotonic f tree)

-- * Positions

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex item (Set tree) = Map.lookupIndex item tree

findIndex :: Ord a => a -> Set a -> Int
findIndex item = fromMaybe (error "Set.findIndex: element is not in the set") . lookupIndex item

elemAt :: Int -> Set a -> a
elemAt position (Set tree)
  | position < 0 || position >= Map.size tree = error "Set.elemAt: index out of range"
  | otherwise = fst (Map.elemAt position tree)

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt position (Set tree)
  | position < 0 || position >= Map.size tree = error "Set.deleteAt: index out of range"
  | otherwise = Set (Map.deleteAt position tree)
take count (Set tree) = Set (Map.take count tree)
drop count (Set tree) = Set (Map.drop count tree)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count items = (take count items, drop count items)

-- * The ends

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set tree) = fst <$> Map.lookupMin tree
lookupMax (Set tree) = fst <$> Map.lookupMax tree

findMin, findMax :: Set a -> a
findMin = fromMaybe (error "Set.findMin: empty set has no minimal element") . lookupMin
findMax = fromMaybe (error "Set.findMax: empty set has no maximal element") . lookupMax

deleteMin, deleteMax :: Set a -> Set a
deleteMin (Set tree) = Set (Map.deleteMin tree)
deleteMax (Set tree) = Set (Map.deleteMax tree)

minView, maxView :: Set a -> Maybe (a, Set a)
minView items@(Set tree) = (\(least, _) -> (least, deleteMin items)) <$> Map.lookupMin tree
maxView items@(Set tree) = (\(greatest, _) -> (greatest, deleteMax items)) <$> Map.lookupMax tree

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin = fromMaybe (error "Set.deleteFindMin: can not return the minimal element of an empty set", empty) . minView
deleteFindMax = fromMaybe (error "Set.deleteFindMax: can not return the maximal element of an empty set", empty) . maxView

-- * Folds

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr = Foldable.foldr
foldr' = Foldable.foldr'
fold = foldr

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl = Foldable.foldl
foldl' = Foldable.foldl'

toList, toAscList, elems, toDescList :: Set a -> [a]
toList = Foldable.toList
toAscList = toList
elems = toList
toDescList = foldl (flip (:)) []
