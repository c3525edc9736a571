-- | Lists with at least one element.
module Data.List.NonEmpty
  ( NonEmpty (..), nonEmpty, singleton, fromList, toList, (<|), cons, uncons, unfoldr, unfold, some1
  , head, tail, last, init, length, (!!), map, reverse, intersperse, transpose, insert, xor
  , scanl, scanr, scanl1, scanr1, inits, tails, iterate, repeat, cycle, sort, sortBy, sortWith
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition, isPrefixOf, nub, nubBy
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
  , zip, zipWith, unzip
  , {-# YIELDING #-} append, appendList, prependList, inits1, tails1, sortOn, permutations, permutations1
  ) where

import Control.Applicative (Alternative (..), liftA2)
import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.List as List
import Data.Ord (comparing)
import GHC.Base (NonEmpty (..))
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse, scanl, scanl1
  , scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!) )

infixr 5 <|
infixl 9 !!

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (first : rest) = Just (first :| rest)

singleton :: a -> NonEmpty a
singleton only = only :| []

fromList :: [a] -> NonEmpty a
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
fromList (first : rest) = first :| rest

toList :: NonEmpty a -> [a]
toList ~(first :| rest) = first : rest

-- | Applies a list function that never empties its argument.
viaList :: Foldable f => ([a] -> [b]) -> f a -> NonEmpty b
viaList f = fromList . f . Foldable.toList

(<|), cons :: a -> NonEmpty a -> NonEmpty a
first <| rest = first :| toList rest
cons = (<|)

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(first :| rest) = (first, nonEmpty rest)

unfoldr, unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of (first, next) -> first :| maybe [] (toList . unfoldr step) next
unfold = unfoldr

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

head, last :: NonEmpty a -> a
head (first :| _) = first
last = List.last . toList

tail, init :: NonEmpty a -> [a]
tail (_ :| rest) = rest
init = List.init . toList

length :: NonEmpty a -> Int
length (_ :| rest) = 1 + List.length rest

(!!) :: NonEmpty a -> Int -> a
items !! position
  | position < 0 = errorWithoutStackTrace "NonEmpty.!! negative argument"
  | otherwise = toList items List.!! position

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f ~(first :| rest) = f first :| List.map f rest

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse = viaList List.reverse
cycle = viaList List.cycle

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator ~(first :| rest) = first :| concatMap (\item -> [separator, item]) rest

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = map fromList . viaList List.transpose . map toList

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert = viaList . List.insert

xor :: NonEmpty Bool -> Bool
xor = foldr1 (/=)

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f = viaList . List.scanl f

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f = viaList . List.scanr f

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 = viaList . List.scanl1
scanr1 = viaList . List.scanr1

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = viaList List.inits
tails = viaList List.tails

iterate :: (a -> a) -> a -> NonEmpty a
iterate f seed = seed :| List.iterate f (f seed)

repeat :: a -> NonEmpty a
repeat item = item :| List.repeat item

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = viaList List.sort

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy = viaList . List.sortBy

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith = sortBy . comparing

take, drop :: Int -> NonEmpty a -> [a]
take count = List.take count . toList
drop count = List.drop count . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile test = List.takeWhile test . toList
dropWhile test = List.dropWhile test . toList
filter test = List.filter test . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span test = List.span test . toList
break test = List.break test . toList
partition test = List.partition test . toList

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy = viaList . List.nubBy

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = List.map fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (comparing key)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = groupBy1 (==)

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = fromList . groupBy same

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = fromList . groupWith key

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = groupWith1 key . sortWith key

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(left :| lefts) ~(right :| rights) = f left right :| List.zipWith f lefts rights

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fst <$> pairs, snd <$> pairs)

append :: NonEmpty a -> NonEmpty a -> NonEmpty a
append = (<>)

appendList :: NonEmpty a -> [a] -> NonEmpty a
appendList (first :| rest) more = first :| rest ++ more

prependList :: [a] -> NonEmpty a -> NonEmpty a
prependList front items = foldr (<|) items front

inits1, tails1 :: NonEmpty a -> NonEmpty (NonEmpty a)
inits1 (first :| rest) = map (first :|) (inits rest)
tails1 items@(_ :| rest) = items :| [next :| later | next : later <- List.tails rest]

sortOn :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortOn = viaList . List.sortOn

permutations :: [a] -> NonEmpty [a]
permutations = viaList List.permutations

permutations1 :: NonEmpty a -> NonEmpty (NonEmpty a)
permutations1 = map fromList . permutations . toList
