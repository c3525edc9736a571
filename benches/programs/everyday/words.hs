-- Counting words and anagrams with Data.Map and Data.Set.
import Data.Char
import Data.List
import qualified Data.Map as Map
import Data.Ord
import qualified Data.Set as Set

randoms seed = map (`div` 65536) (tail (iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648) seed))

prose = unlines (map unwords (chunks 12 (take 60000 (spell (randoms 42)))))
  where
    spell (n : rest) = let (letters, later) = splitAt (1 + n `mod` 5) rest in map letter letters : spell later
    letter n = "etaoinshrEA," !! (n `mod` 12)
    chunks size = takeWhile (not . null) . map (take size) . iterate (drop size)

main = do
  let tokens = filter (not . null) (map (map toLower . filter isAlpha) (concatMap words (lines prose)))
      counts = Map.fromListWith (+) [(word, 1) | word <- tokens]
      anagrams = foldl' (\groups word -> Map.insertWith Set.union (sort word) (Set.singleton word) groups) Map.empty tokens
  mapM_ print (take 5 (sortBy (comparing (Down . snd)) (Map.toList counts)))
  print (Map.size anagrams, maximum (map Set.size (Map.elems anagrams)))
