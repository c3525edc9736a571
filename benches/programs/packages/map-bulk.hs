-- Whole-map operations, in which almost all the time is the library's.
import qualified Data.Map.Strict as Map

main :: IO ()
main = do
  let multiples step = Map.fromList [(n * step, n) | n <- [1 .. 30000 :: Int]]
      tables = map multiples [2 .. 9]
      pairs = [(left, right) | left <- tables, right <- tables]
  print (sum [Map.size (Map.unionWith (+) left right) | (left, right) <- pairs])
  print (sum [Map.size (Map.intersection left right) + Map.size (Map.difference left right) | (left, right) <- pairs])
  print (sum [Map.foldl' (+) 0 (Map.map (* 2) (Map.filter even table)) | table <- tables])
