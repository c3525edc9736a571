{-# LANGUAGE BangPatterns #-}

-- | A stable, lazy merge sort that starts from the runs already in the list.
module Heddle.List.Sort (sort, sortBy, sortOn, insert, insertBy) where

sort :: Ord a => [a] -> [a]
sort xs = mergeSort (\x y -> compare x y == GT) xs

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs = mergeSort (\x y -> order x y == GT) xs

-- | Computes each key once.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs = map snd (mergeSort (\(a, _) (b, _) -> compare a b == GT) (map (\x -> let !k = key x in (k, x)) xs))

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
