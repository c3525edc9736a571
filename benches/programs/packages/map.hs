-- Inserting, finding and deleting in a large Map, then counting under string and pair keys.
import Data.List (foldl')
import qualified Data.Map.Strict as Map

scattered :: Int -> [Int]
scattered count = take count (iterate (\n -> (n * 1103515245 + 12345) `mod` 1000003) 1)

main :: IO ()
main = do
  let table = foldl' (\done key -> Map.insertWith (+) key key done) Map.empty (scattered 200000)
  print (Map.size table, sum [Map.findWithDefault 0 key table | key <- [1, 4 .. 1000000]])
  print (Map.size (foldl' (flip Map.delete) table [1, 6 .. 1000000]))
  print (Map.size (Map.fromListWith (+) [(show (n `mod` 5000), 1 :: Int) | n <- scattered 100001]))
  print (Map.size (Map.fromList [(n `divMod` 300, n) | n <- scattered 100002]))
