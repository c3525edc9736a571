{-# LANGUAGE BangPatterns #-}

-- | Operations on lists.
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations
  , foldl, foldl', foldl1, foldl1', foldr, foldr1
  , concat, concatMap, and, or, any, all, sum, product, maximum, minimum, maximumBy, minimumBy
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group, groupBy, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, module Heddle.List.Zip
  , lines, words, unlines, unwords
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , module Heddle.List.Sort
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  , {-# YIELDING #-} List, unsnoc, (!?)
  ) where

import Data.Maybe (listToMaybe)
import Data.Traversable (mapAccumL, mapAccumR)
import Heddle.Foldable (Foldable (foldl'), find, maximumBy, minimumBy)
import Heddle.List (foldl1', iterate', scanl', uncons)
import Heddle.List.Sort
import Heddle.List.Zip

infix 5 \\
infixl 9 !?

type List = []

singleton :: a -> [a]
singleton x = [x]

unsnoc :: [a] -> Maybe ([a], a)
unsnoc [] = Nothing
unsnoc (first : others) = Just (go first others)
  where
    go final [] = ([], final)
    go x (next : rest) = let (front, final) = go next rest in (x : front, final)

(!?) :: [a] -> Int -> Maybe a
list !? position = if position < 0 then Nothing else listToMaybe (drop position list)

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step = go
  where
    go seed = case step seed of
      Just (x, next) -> x : go next
      Nothing -> []
{-# INLINE unfoldr #-}

-- * Rearranging

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : rest) = first : foldr (\x after -> separator : x : after) [] rest

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (first : rest) = first ++ foldr (\xs after -> separator ++ xs ++ after) [] rest

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

subsequences :: [a] -> [[a]]
subsequences list = [] : nonEmpty list
  where
    nonEmpty [] = []
    nonEmpty (x : xs) = [x] : foldr (\without rest -> without : (x : without) : rest) [] (nonEmpty xs)

-- | Permutes ever longer prefixes, so that it is productive on an endless list.
permutations :: [a] -> [[a]]
permutations list = list : moving list []
  where
    -- Those in which the last element that moves is the first of the unseen ones.
    moving [] _ = []
    moving (x : unseen) seen = foldr (placements id) (moving unseen (x : seen)) (permutations seen)
      where
        placements _ [] others = others
        placements before after@(y : ys) others = before (x : after ++ unseen) : placements (before . (y :)) ys others

-- * Sublists

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd unwanted = foldr (\x kept -> if unwanted x && null kept then [] else x : kept) []

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] rest = Just rest
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (first : others) = let (alike, groups) = go others in (first : alike) : groups
  where
    -- The later groups are a plain field of the pair, so the collector can let go of a long group while it is used.
    go (x : xs) | same first x = let (alike, groups) = go xs in (x : alike, groups)
    go rest = ([], groupBy same rest)

inits, tails :: [a] -> [[a]]
inits list = [] : go 1 list
  where
    go !_ [] = []
    go count (_ : rest) = take count list : go (count + 1) rest
tails list = list : case list of
  [] -> []
  _ : rest -> tails rest

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isPrefixOf _ [] = False
isSuffixOf suffix list = lead suffix list
  where
    -- One cursor runs ahead by the suffix's length; the other is then that far from the end when it stops.
    lead [] ahead = suffix == follow ahead list
    lead (_ : remaining) (_ : ahead) = lead remaining ahead
    lead _ [] = False
    follow (_ : ahead) (_ : behind) = follow ahead behind
    follow _ behind = behind
isInfixOf part list = isPrefixOf part list || not (null list) && isInfixOf part (tail list)
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

-- * Searching

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition wanted = foldr (\x ~(yes, no) -> if wanted x then (x : yes, no) else (yes, x : no)) ([], [])

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex wanted = findIndex (wanted ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices wanted = findIndices (wanted ==)

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex wanted xs = listToMaybe (findIndices wanted xs)

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices wanted = go 0
  where
    go !_ [] = []
    go position (x : xs) = if wanted x then position : go (position + 1) xs else go (position + 1) xs

-- * Lists as sets

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = go []
  where
    go _ [] = []
    go seen (x : xs) = if any (`same` x) seen then go seen xs else x : go (x : seen) xs
{-# INLINE nubBy #-}

delete :: Eq a => a -> [a] -> [a]
delete _ [] = []
delete unwanted (x : xs) = if unwanted == x then xs else x : delete unwanted xs

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same unwanted (x : xs) = if same unwanted x then xs else x : deleteBy same unwanted xs

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ ys = foldl (flip delete) xs ys
union xs ys = unionBy (==) xs ys
intersect xs ys = intersectBy (==) xs ys

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same = foldl (flip (deleteBy same))
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

-- * Counting in any type

genericLength :: Num n => [a] -> n
genericLength = foldr (\_ count -> 1 + count) 0

genericTake, genericDrop :: Integral n => n -> [a] -> [a]
genericTake count list
  | count > 0, x : xs <- list = x : genericTake (count - 1) xs
  | otherwise = []
genericDrop count list
  | count > 0, _ : xs <- list = genericDrop (count - 1) xs
  | otherwise = list

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt count list
  | count > 0, x : xs <- list = let (front, back) = genericSplitAt (count - 1) xs in (x : front, back)
  | otherwise = ([], list)

genericIndex :: Integral n => [a] -> n -> a
genericIndex [] _ = error "List.genericIndex: index too large."
genericIndex (x : xs) position
  | position == 0 = x
  | position > 0 = genericIndex xs (position - 1)
  | otherwise = error "List.genericIndex: negative argument."

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate count x = genericTake count (repeat x)
