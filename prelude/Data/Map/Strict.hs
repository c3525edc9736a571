{-# LANGUAGE BangPatterns #-}
-- | The maps of "Data.Map.Lazy", through functions that evaluate each value which they store.
module Data.Map.Strict (module Data.Map.Strict, module Exports, {-# YIELDING #-} Lazy.argSet, fromArgSet) where

import qualified Data.Foldable as Foldable
import qualified Data.Map.Lazy as Lazy
import Data.Map.Lazy as Exports (findWithDefault)
import Data.Semigroup (Arg (..))
import Heddle.Map.Common as Exports
import Heddle.Map.Edit (collapseRuns, editKey, mapWithKeyStrictly)
import Heddle.Map.Strictly
import Heddle.Map.Tree (Map (Node, Tip))
import Heddle.Set (Set)
import Prelude hiding (lookup, map)

singleton :: k -> a -> Map k a
singleton key !value = Lazy.singleton key value

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key !value tree = Lazy.insert key value tree

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith combine key new tree =
  editKey key (\_ -> singleton key new) (\count _ old left right -> let !value = combine new old in Node count key value left right) tree

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey combine key = insertWith (combine key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey combine key new tree = (,) (lookup key tree) $! insertWithKey combine key new tree

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (\_ -> f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f wanted tree =
  editKey wanted (\_ -> Tip) (\count key old left right -> let !value = f key old in Node count key value left right) tree

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = Lazy.update (forcedJust . f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey = Lazy.updateWithKey . forcingKeyed

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey = Lazy.updateLookupWithKey . forcingKeyed

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f = Lazy.alter (forcedJust . f)

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f = Lazy.alterF (fmap forcedJust . f)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt = Lazy.updateAt . forcingKeyed

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = Lazy.updateMin (forcedJust . f)
updateMax f = Lazy.updateMax (forcedJust . f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey = Lazy.updateMinWithKey . forcingKeyed
updateMaxWithKey = Lazy.updateMaxWithKey . forcingKeyed

mergeWithKey
  :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both = Lazy.mergeWithKey (forcingKeyed . both)

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith combine = unionWithKey (\_ -> combine)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey combine = Lazy.mergeWithKey (\key left right -> Just $! combine key left right) id id

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith combine = Foldable.foldl' (unionWith combine) empty

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith = Lazy.differenceWith . forcingKeyed

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey combine = Lazy.differenceWithKey (forcingKeyed . combine)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith combine left right = forcedValues (Lazy.intersectionWith combine left right)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey combine left right = forcedValues (Lazy.intersectionWithKey combine left right)

map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (\_ -> f)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey = mapWithKeyStrictly

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f = fmap forcedValues . Lazy.traverseWithKey f

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = fmap forcedValues . Lazy.traverseMaybeWithKey f

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f = mapAccumWithKey (\state _ -> f state)

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start = fmap forcedValues . Lazy.mapAccumWithKey f start
mapAccumRWithKey f start = fmap forcedValues . Lazy.mapAccumRWithKey f start

mapKeysWith :: Ord k => (a -> a -> a) -> (j -> k) -> Map j a -> Map k a
mapKeysWith combine f = forcedValues . Lazy.mapKeysWith combine f

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = Lazy.mapMaybe (forcedJust . f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey = Lazy.mapMaybeWithKey . forcingKeyed

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (\_ -> f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f tree = case Lazy.mapEitherWithKey f tree of
  (lefts, rights) -> forcedValues lefts `seq` forcedValues rights `seq` (lefts, rights)

fromSet :: (k -> a) -> Set k -> Map k a
fromSet valueOf = forcedValues . Lazy.fromSet valueOf

fromList :: Ord k => [(k, a)] -> Map k a
fromList = Lazy.fromList . forcedEntries

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith combine = Foldable.foldl' (\tree (key, value) -> insertWith combine key value tree) empty

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey combine = Foldable.foldl' (\tree (key, value) -> insertWithKey combine key value tree) empty

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = forcedValues . Lazy.fromAscList
fromDescList = forcedValues . Lazy.fromDescList

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith combine = fromAscListWithKey (\_ -> combine)
fromDescListWith combine = fromDescListWithKey (\_ -> combine)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey combine = fromDistinctAscList . collapseRuns (\key new old -> (,) key $! combine key new old)
fromDescListWithKey combine = fromDistinctDescList . collapseRuns (\key new old -> (,) key $! combine key new old)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = forcedValues . Lazy.fromDistinctAscList
fromDistinctDescList = forcedValues . Lazy.fromDistinctDescList

fromArgSet :: Set (Arg k a) -> Map k a
fromArgSet entries = fromDistinctAscList [(key, value) | Arg key value <- Foldable.toList entries]
