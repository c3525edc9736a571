-- | Folding and searching immutable vectors.
module Heddle.Vector.Fold where

import qualified Control.Monad as Monad
import Data.Functor.Classes (liftCompare, liftEq)
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Data.Ord (comparing)
import Heddle.Vector.Basic
import Heddle.Vector.Class
import Prelude hiding
  (all, and, any, elem, foldMap, foldl, foldl1, foldr, foldr1, head, init, last, length, mapM_, maximum, minimum, notElem, null, or, product, sequence_, sum, tail)

infix 4 `elem`, `notElem`

ifoldr :: Vector v a => (Int -> a -> b -> b) -> b -> v a -> b
ifoldr f end vector = case sliceOf vector of
  whole@(Slice _ count _) -> let from !index = if index < count then peek whole index (\element -> f index element (from (index + 1))) else end in from 0
{-# INLINE ifoldr #-}

ifoldr' :: Vector v a => (Int -> a -> b -> b) -> b -> v a -> b
ifoldr' f end vector = from (length vector - 1) end
  where from !index !total = if index >= 0 then peek (sliceOf vector) index (\element -> from (index - 1) (f index element total)) else total

ifoldl, ifoldl' :: Vector v b => (a -> Int -> b -> a) -> a -> v b -> a
ifoldl f start vector = List.foldl (\total (index, element) -> f total index element) start (zip [0 ..] (toList vector))
ifoldl' f start vector = case sliceOf vector of
  whole@(Slice _ count _) ->
    let from !index !total = if index < count then peek whole index (\element -> from (index + 1) (f total index element)) else total in from 0 start
{-# INLINE ifoldl' #-}

foldl, foldl' :: Vector v b => (a -> b -> a) -> a -> v b -> a
foldl f start = List.foldl f start . toList
foldl' f start vector = ifoldl' (\total _ element -> f total element) start vector
{-# INLINE foldl' #-}

foldr, foldr' :: Vector v a => (a -> b -> b) -> b -> v a -> b
foldr f end vector = ifoldr (\_ element rest -> f element rest) end vector
foldr' = ifoldr' . const
{-# INLINE foldr #-}

-- | Gives the function the first element and the rest.
nonEmpty :: Vector v a => String -> (a -> v a -> r) -> v a -> r
nonEmpty function use = maybe (failIn function "empty vector") (uncurry use) . uncons

foldl1, foldl1', foldr1, foldr1' :: Vector v a => (a -> a -> a) -> v a -> a
foldl1 f = nonEmpty "foldl1" (foldl f)
foldl1' f = nonEmpty "foldl1'" (foldl' f)
foldr1 f vector = nonEmpty "foldr1" (\_ _ -> foldr f (last vector) (init vector)) vector
foldr1' f vector = nonEmpty "foldr1'" (\_ _ -> foldr' f (last vector) (init vector)) vector

foldMap, foldMap' :: (Monoid m, Vector v a) => (a -> m) -> v a -> m
foldMap f = foldr (mappend . f) mempty
foldMap' f = foldl' (\total element -> total <> f element) mempty

all, any :: Vector v a => (a -> Bool) -> v a -> Bool
all holds = foldr ((&&) . holds) True
any holds = foldr ((||) . holds) False

and, or :: Vector v Bool => v Bool -> Bool
and = all id
or = any id

sum, product :: (Vector v a, Num a) => v a -> a
sum = foldl' (+) 0
product = foldl' (*) 1

maximum, minimum :: (Vector v a, Ord a) => v a -> a
maximum = nonEmpty "maximum" (foldl' max)
minimum = nonEmpty "minimum" (foldl' min)

-- | Of equal elements, these take the first.
maximumBy, minimumBy :: Vector v a => (a -> a -> Ordering) -> v a -> a
maximumBy order vector = vector ! bestIndex "maximumBy" LT order vector
minimumBy order vector = vector ! bestIndex "minimumBy" GT order vector

maximumOn, minimumOn :: (Ord b, Vector v a) => (a -> b) -> v a -> a
maximumOn = maximumBy . comparing
minimumOn = minimumBy . comparing

maxIndex, minIndex :: (Vector v a, Ord a) => v a -> Int
maxIndex = maxIndexBy compare
minIndex = minIndexBy compare

maxIndexBy, minIndexBy :: Vector v a => (a -> a -> Ordering) -> v a -> Int
maxIndexBy = bestIndex "maxIndex" LT
minIndexBy = bestIndex "minIndex" GT

bestIndex :: Vector v a => String -> Ordering -> (a -> a -> Ordering) -> v a -> Int
bestIndex function beaten order vector = nonEmpty function (\_ -> ifoldl' better 0) vector
  where better best before element = if order (vector ! best) element == beaten then before + 1 else best

-- * Searches

elem, notElem :: (Vector v a, Eq a) => a -> v a -> Bool
elem wanted = any (wanted ==)
notElem wanted = not . elem wanted

find :: Vector v a => (a -> Bool) -> v a -> Maybe a
find holds = List.find holds . toList

findIndex, findIndexR :: Vector v a => (a -> Bool) -> v a -> Maybe Int
findIndex holds = ifoldr (\index element later -> if holds element then Just index else later) Nothing
findIndexR holds vector = listToMaybe [index | index <- [length vector - 1, length vector - 2 .. 0], holds (vector ! index)]

findIndices :: (Vector v a, Vector v Int) => (a -> Bool) -> v a -> v Int
findIndices holds = fromList . List.findIndices holds . toList

elemIndex :: (Vector v a, Eq a) => a -> v a -> Maybe Int
elemIndex wanted = findIndex (wanted ==)

elemIndices :: (Vector v a, Vector v Int, Eq a) => a -> v a -> v Int
elemIndices wanted = findIndices (wanted ==)

eqBy :: (Vector v a, Vector v b) => (a -> b -> Bool) -> v a -> v b -> Bool
eqBy same one other = length one == length other && liftEq same (toList one) (toList other)

cmpBy :: (Vector v a, Vector v b) => (a -> b -> Ordering) -> v a -> v b -> Ordering
cmpBy order one other = liftCompare order (toList one) (toList other)

-- * Folds in a monad

mapM_ :: (Monad m, Vector v a) => (a -> m b) -> v a -> m ()
mapM_ f vector = imapM_ (const f) vector
{-# INLINE mapM_ #-}

imapM_ :: (Monad m, Vector v a) => (Int -> a -> m b) -> v a -> m ()
imapM_ f vector = ifoldr (\index element rest -> f index element >> rest) (return ()) vector
{-# INLINE imapM_ #-}

forM_ :: (Monad m, Vector v a) => v a -> (a -> m b) -> m ()
forM_ vector f = mapM_ f vector
{-# INLINE forM_ #-}

iforM_ :: (Monad m, Vector v a) => v a -> (Int -> a -> m b) -> m ()
iforM_ = flip imapM_

sequence_ :: (Monad m, Vector v (m a)) => v (m a) -> m ()
sequence_ = mapM_ id

foldM, foldM' :: (Monad m, Vector v b) => (a -> b -> m a) -> a -> v b -> m a
foldM f = ifoldM (const . f)
foldM' f = ifoldM' (const . f)

ifoldM, ifoldM' :: (Monad m, Vector v b) => (a -> Int -> b -> m a) -> a -> v b -> m a
ifoldM f start vector = from 0 start
  where from !index total = if index < length vector then peek (sliceOf vector) index (f total index) >>= from (index + 1) else return total
ifoldM' f !start = ifoldM (\total index element -> f total index element >>= (return $!)) start

fold1M, fold1M' :: (Monad m, Vector v a) => (a -> a -> m a) -> v a -> m a
fold1M f = nonEmpty "fold1M" (foldM f)
fold1M' f = nonEmpty "fold1M'" (foldM' f)

foldM_, foldM'_ :: (Monad m, Vector v b) => (a -> b -> m a) -> a -> v b -> m ()
foldM_ f start = Monad.void . foldM f start
foldM'_ f start = Monad.void . foldM' f start

ifoldM_, ifoldM'_ :: (Monad m, Vector v b) => (a -> Int -> b -> m a) -> a -> v b -> m ()
ifoldM_ f start = Monad.void . ifoldM f start
ifoldM'_ f start = Monad.void . ifoldM' f start

fold1M_, fold1M'_ :: (Monad m, Vector v a) => (a -> a -> m a) -> v a -> m ()
fold1M_ f = Monad.void . fold1M f
fold1M'_ f = Monad.void . fold1M' f
