-- | Finite sequences, with constant time at both ends and logarithmic time to index, split and join.
module Data.Sequence (module Data.Sequence, module Heddle.Sequence.Core) where

import qualified Control.Monad as Monad
import Data.Array (Array, Ix)
import Data.Foldable (foldl', toList)
import qualified Data.List as List
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Tuple (swap)
import Heddle.Sequence.Core
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip
  , zip, zip3, zipWith, zipWith3 )

-- * Building

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapWithIndex (\position _ -> f position) (replicate count ())

fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . toList

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action
  | count < 0 = error "replicateA takes a nonnegative integer argument"
  | otherwise = fromList <$> Monad.replicateM count action
replicateM = replicateA

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count items
  | count <= 0 = empty
  | null items = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = take count (until ((>= count) . length) (\copies -> copies >< copies) items)

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count f seed
  | count < 0 = error "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take count (iterate f seed))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step = fromList . List.unfoldr step

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step = reverse . unfoldr (fmap swap . step)

-- * Transforming

intersperse :: a -> Seq a -> Seq a
intersperse separator = fromList . List.intersperse separator . toList

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f start = fromList . List.scanl f start . toList

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f end = fromList . List.scanr f end . toList

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f items = case viewl items of
  first :< rest -> scanl f first rest
  EmptyL -> error "scanl1 takes a nonempty sequence as an argument"
scanr1 f items = case viewr items of
  rest :> final -> scanr f final rest
  EmptyR -> error "scanr1 takes a nonempty sequence as an argument"

sort, unstableSort :: Ord a => Seq a -> Seq a
sort = sortBy compare
unstableSort = sort

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order = fromList . List.sortBy order . toList
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = fromList . List.sortOn key . toList
unstableSortOn = sortOn

-- * Parts

inits, tails :: Seq a -> Seq (Seq a)
inits items = fromFunction (length items + 1) (`take` items)
tails items = fromFunction (length items + 1) (`drop` items)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf width items
  | null items = empty
  | width <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = fromFunction ((length items - 1) `quot` width + 1) (\chunk -> take width (drop (chunk * width) items))

-- | The pair holds the run at the named end first, and then the rest.
spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl test = breakl (not . test)
spanr test = breakr (not . test)
breakl test items = splitAt (fromMaybe (length items) (findIndexL test items)) items
breakr test items = swap (splitAt (maybe 0 (+ 1) (findIndexR test items)) items)
partition test items = case List.partition test (toList items) of (passed, failed) -> (fromList passed, fromList failed)

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL test = fst . spanl test
takeWhileR test = fst . spanr test
dropWhileL test = snd . spanl test
dropWhileR test = snd . spanr test
filter test = foldl' (\kept item -> if test item then kept |> item else kept) empty

-- * Positions

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL test = List.findIndices test . toList
findIndicesR test items = map (length items - 1 -) (List.findIndices test (foldl (flip (:)) [] items))

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL test = listToMaybe . findIndicesL test
findIndexR test = listToMaybe . findIndicesR test

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL = findIndicesL . (==)
elemIndicesR = findIndicesR . (==)

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL = findIndexL . (==)
elemIndexR = findIndexR . (==)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = foldMap id . mapWithIndex f

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (uncurry . f) start . mapWithIndex (,)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr (uncurry f) end . List.zip [0 ..] . toList

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

-- * Zipping

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f lefts rights = fromList (List.zipWith f (toList lefts) (toList rights))

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f firsts seconds = zipWith ($) (zipWith f firsts seconds)

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f firsts seconds thirds = zipWith ($) (zipWith3 f firsts seconds thirds)

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip pairs = (fst <$> pairs, snd <$> pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f
