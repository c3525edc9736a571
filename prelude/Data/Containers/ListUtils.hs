-- | Removing repeats from a list in O(n log n), keeping the first of each.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.Set as Set

nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

nubOrdOn :: Ord key => (a -> key) -> [a] -> [a]
nubOrdOn keyOf = go Set.empty
  where
    go _ [] = []
    go seen (item : rest)
      | key `Set.member` seen = go seen rest
      | otherwise = item : go (Set.insert key seen) rest
      where key = keyOf item

nubInt :: [Int] -> [Int]
nubInt = nubOrd

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn = nubOrdOn
