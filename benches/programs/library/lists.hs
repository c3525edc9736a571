-- Data.List, where nearly all the time is in the library.
import Data.Char
import Data.List
import Data.Ord

main :: IO ()
main = do
  let numbers = take 300000 (iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648) (1 :: Int))
      names = map show (take 50000 numbers)
  print (sum (zipWith (*) [1 ..] (sort numbers)) `mod` 1000003)
  print (last (sortBy (comparing reverse) names), last (sortOn length names))
  print (length (nub (map (`mod` 3000) (take 10000 numbers))), length ([1 .. 3000] \\ [3000, 2998 .. 1 :: Int]))
  print (length (filter ("123" `isInfixOf`) names), length (permutations "abcdefghi"), length (subsequences [1 .. 20 :: Int]))
  print (sum (map sum (transpose (replicate 1000 [1 .. 1000 :: Int]))), length (filter isUpper (intercalate ", " (map (map toUpper . ('x' :)) names))))
