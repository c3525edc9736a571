-- | Finite maps with ordered keys, which leave their values unevaluated.
module Data.Map.Lazy (module Data.Map.Lazy, module Exports, {-# YIELDING #-} argSet, fromArgSet) where

import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe)
import Data.Semigroup (Arg (..))
import Heddle.Map.Common as Exports
import Heddle.Map.Edit (collapseRuns, editKey)
import Heddle.Map.Edit as Exports
  ( alter, fromList, insert, mapAccumRWithKey, mapAccumWithKey, mapMaybeWithKey, mapWithKey, mergeWithKey
  , traverseMaybeWithKey, traverseWithKey, updateAt )
import Heddle.Map.Tree (Map (Node, Tip), editMax, editMin, linkMaybe)
import Heddle.Map.Tree as Exports (fromDistinctAscList, singleton)
import Heddle.Set (Set (..))
import Prelude hiding (lookup, map)

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key tree = fromMaybe fallback (lookup key tree)

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith combine key new tree =
  editKey key (\_ -> singleton key new) (\count _ old -> Node count key (combine new old)) tree

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey combine key = insertWith (combine key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey combine key new tree = (lookup key tree, insertWithKey combine key new tree)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (\_ -> f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f wanted tree = editKey wanted (\_ -> Tip) (\count key old -> Node count key (f key old)) tree

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = updateWithKey (\_ -> f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f wanted tree = editKey wanted (\_ -> Tip) (\_ key old -> linkMaybe key (f key old)) tree

-- | Also gives the new value, or the old one if it was deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key tree = updated `seq` (maybe (lookup key tree) Just (lookup key updated), updated)
  where updated = updateWithKey f key tree

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key tree = (\result -> alter (const result) key tree) <$> f (lookup key tree)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (\_ -> f)
updateMax f = updateMaxWithKey (\_ -> f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey = editMin
updateMaxWithKey = editMax

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith combine = unionWithKey (\_ -> combine)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey combine = mergeWithKey (\key left right -> Just (combine key left right)) id id

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith combine = Foldable.foldl' (unionWith combine) empty

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith combine = differenceWithKey (\_ -> combine)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey combine = mergeWithKey combine id (const empty)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith combine = intersectionWithKey (\_ -> combine)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey combine = mergeWithKey (\key left right -> Just (combine key left right)) (const empty) (const empty)

map :: (a -> b) -> Map k a -> Map k b
map = fmap

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f = mapAccumWithKey (\state _ -> f state)

mapKeysWith :: Ord k => (a -> a -> a) -> (j -> k) -> Map j a -> Map k a
mapKeysWith combine f tree = fromListWith combine [(f key, value) | (key, value) <- toList tree]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (\_ -> f)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (\_ -> f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f tree = (mapMaybe (either Just (const Nothing)) results, mapMaybe (either (const Nothing) Just) results)
  where results = mapWithKey f tree

fromSet :: (k -> a) -> Set k -> Map k a
fromSet valueOf (Set members) = mapWithKey (\key _ -> valueOf key) members

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith combine = Foldable.foldl' (\tree (key, value) -> insertWith combine key value tree) empty

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey combine = Foldable.foldl' (\tree (key, value) -> insertWithKey combine key value tree) empty

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith combine = fromAscListWithKey (\_ -> combine)
fromDescListWith combine = fromDescListWithKey (\_ -> combine)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey combine = fromDistinctAscList . collapseRuns (\key new old -> (key, combine key new old))
fromDescListWithKey combine = fromDistinctDescList . collapseRuns (\key new old -> (key, combine key new old))

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList = fromDistinctAscList . reverse

argSet :: Map k a -> Set (Arg k a)
argSet entries = keysSet (fromDistinctAscList [(Arg key value, ()) | (key, value) <- toList entries])

fromArgSet :: Set (Arg k a) -> Map k a
fromArgSet entries = fromDistinctAscList [(key, value) | Arg key value <- Foldable.toList entries]
