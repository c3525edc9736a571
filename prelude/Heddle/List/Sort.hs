{-# LANGUAGE BangPatterns #-}

-- | Stable sorting: by a guess of the runtime's if that proves right, and otherwise by merging.
module Heddle.List.Sort (sort, sortBy, sortOn, insert, insertBy) where

import Heddle.List (reverseOnto)

-- | Sorts by the shapes of the elements, as @pure/order.rs@ explains, given a rule and how neighbours compare.
foreign import prim "guessOrder" guessOrder :: Int -> [a] -> [Ordering] -> Maybe ([a], [Bool])

sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs
  | not (isLongerThan 24 xs) = mergeSort follows xs
  | Just sorted <- sortByGuessing order xs = sorted
  | otherwise = mergeLongList follows xs
  where
    follows x y = case order x y of { GT -> True; _ -> False }
{-# INLINE sortBy #-}

-- | Computes each key once.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs = map snd (sortBy (\(a, _) (b, _) -> compare a b) (map (\x -> let !k = key x in (k, x)) xs))

isLongerThan :: Int -> [a] -> Bool
isLongerThan count xs = not (null (drop count xs))
{-# NOINLINE isLongerThan #-}

-- | Takes about two comparisons for each element. The first are those of neighbours, which merging would make too.
sortByGuessing :: (a -> a -> Ordering) -> [a] -> Maybe [a]
sortByGuessing order xs = attempt 0
  where
    !orderings = reverse (neighbours [] xs)
    neighbours found (x : rest@(y : _)) = let !ordering = order x y in neighbours (ordering : found) rest
    neighbours found _ = found

    attempt rule = case guessOrder rule xs orderings of
      Just (sorted, keptOrder) | isStablySorted sorted keptOrder -> Just sorted
      _ -> if rule == lastRule then Nothing else attempt (rule + 1)
    lastRule = 9

    isStablySorted (x : rest@(y : _)) (kept : others) = case order x y of
      LT -> isStablySorted rest others
      EQ -> kept && isStablySorted rest others
      GT -> False
    isStablySorted _ _ = True
{-# NOINLINE sortByGuessing #-}

-- | Suspended merges of a long list outlive the nursery, which makes them slow. So only the start of the result is
-- found lazily: enough that @take k . sort@ still costs @n + k * log n@.
mergeLongList :: (a -> a -> Bool) -> [a] -> [a]
mergeLongList follows xs
  | size < 4096 = lazily
  | otherwise = take early lazily ++ drop early (sortStrictly follows size xs)
  where
    lazily = mergeSort follows xs
    size = length xs
    early = size `quot` 64
{-# NOINLINE mergeLongList #-}

-- | Sorts the first so many elements. A strict merge reverses, so the halves are sorted the other way round.
sortStrictly :: (a -> a -> Bool) -> Int -> [a] -> [a]
sortStrictly follows = rising
  where
    rising count xs = halves falling mergeFalling count xs
    falling count xs = halves rising mergeRising count xs

    halves sortHalf merge count xs@(x : _)
      | count == 1 = [x]
      | otherwise = let { half = count `quot` 2; !left = sortHalf half xs; !right = sortHalf (count - half) (drop half xs) } in merge [] left right
    halves _ _ _ [] = []

    mergeRising done left@(x : xs) right@(y : ys) = if x `follows` y then mergeRising (y : done) left ys else mergeRising (x : done) xs right
    mergeRising done left right = reverseOnto right (reverseOnto left done)
    mergeFalling done left@(x : xs) right@(y : ys) = if x `follows` y then mergeFalling (x : done) xs right else mergeFalling (y : done) left ys
    mergeFalling done left right = reverseOnto right (reverseOnto left done)

-- | Lazy, and starts from the runs already in the list.
mergeSort :: (a -> a -> Bool) -> [a] -> [a]
mergeSort follows list = mergeAll (runs list)
  where
    runs (x : y : rest) = if x `follows` y then falling y [x] rest else rising y [x] rest
    runs short = [short]

    falling x run (y : rest) | x `follows` y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest

    rising x run (y : rest) | not (x `follows` y) = rising y (x : run) rest
    rising x run rest = let !ordered = reverse (x : run) in ordered : runs rest

    mergeAll [run] = run
    mergeAll several = mergeAll (mergePairs several)

    mergePairs (first : second : rest) = let !merged = merge first second in merged : mergePairs rest
    mergePairs short = short

    merge left@(x : xs) right@(y : ys) = if x `follows` y then y : merge left ys else x : merge xs right
    merge [] right = right
    merge left [] = left
{-# INLINE mergeSort #-}

insert :: Ord a => a -> [a] -> [a]
insert new xs = insertBy compare new xs

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order new (x : xs) | order new x == GT = x : insertBy order new xs
insertBy _ new rest = new : rest
