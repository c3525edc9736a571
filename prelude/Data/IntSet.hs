-- | Finite sets of 'Int's.
module Data.IntSet (IntSet, Key, module Data.IntSet) where

import Data.Coerce (coerce)
import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe)
import qualified Data.Set as Set
import Heddle.IntMap
import Prelude hiding (filter, foldl, foldr, map, null)

infixl 9 \\

findMin, findMax :: IntSet -> Key
findMin (IntSet set) = fromMaybe (error "findMin: empty set has no minimal element") (Set.lookupMin set)
findMax (IntSet set) = fromMaybe (error "findMax: empty set has no maximal element") (Set.lookupMax set)

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin = fromMaybe (error "deleteFindMin: empty set has no minimal element") . minView
deleteFindMax = fromMaybe (error "deleteFindMax: empty set has no maximal element") . maxView

unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty

empty :: IntSet
empty = IntSet Set.empty

singleton :: Key -> IntSet
singleton key = IntSet (Set.singleton key)

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList members = IntSet (Set.fromList members)
fromAscList members = IntSet (Set.fromAscList members)
fromDistinctAscList members = IntSet (Set.fromDistinctAscList members)

insert, delete :: Key -> IntSet -> IntSet
insert key (IntSet set) = IntSet (Set.insert key set)
delete key (IntSet set) = IntSet (Set.delete key set)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key (IntSet set) = IntSet <$> Set.alterF f key set

null :: IntSet -> Bool
null (IntSet set) = Set.null set

size :: IntSet -> Int
size (IntSet set) = Set.size set

member, notMember :: Key -> IntSet -> Bool
member key (IntSet set) = Set.member key set
notMember key (IntSet set) = Set.notMember key set

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet set) = Set.lookupLT key set
lookupLE key (IntSet set) = Set.lookupLE key set
lookupGT key (IntSet set) = Set.lookupGT key set
lookupGE key (IntSet set) = Set.lookupGE key set

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet left) (IntSet right) = Set.isSubsetOf left right
isProperSubsetOf (IntSet left) (IntSet right) = Set.isProperSubsetOf left right
disjoint (IntSet left) (IntSet right) = Set.disjoint left right

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet left) (IntSet right) = IntSet (Set.union left right)
difference (IntSet left) (IntSet right) = IntSet (Set.difference left right)
(\\) (IntSet left) (IntSet right) = IntSet ((Set.\\) left right)
intersection (IntSet left) (IntSet right) = IntSet (Set.intersection left right)

filter :: (Key -> Bool) -> IntSet -> IntSet
filter f (IntSet set) = IntSet (Set.filter f set)

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition f (IntSet set) = coerce (Set.partition f set)

split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet set) = coerce (Set.split key set)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key (IntSet set) = coerce (Set.splitMember key set)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet set) = fmap IntSet (Set.splitRoot set)

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet set) = IntSet (Set.map f set)
mapMonotonic f (IntSet set) = IntSet (Set.mapMonotonic f set)

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet set) = IntSet (Set.deleteMin set)
deleteMax (IntSet set) = IntSet (Set.deleteMax set)

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet set) = coerce (Set.minView set)
maxView (IntSet set) = coerce (Set.maxView set)

foldr, foldr', fold :: (Key -> b -> b) -> b -> IntSet -> b
foldr f start (IntSet set) = Set.foldr f start set
foldr' f start (IntSet set) = Set.foldr' f start set
fold f start (IntSet set) = Set.fold f start set

foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f start (IntSet set) = Set.foldl f start set
foldl' f start (IntSet set) = Set.foldl' f start set

toList, toAscList, toDescList, elems :: IntSet -> [Key]
toList (IntSet set) = Set.toList set
toAscList (IntSet set) = Set.toAscList set
toDescList (IntSet set) = Set.toDescList set
elems (IntSet set) = Set.elems set
