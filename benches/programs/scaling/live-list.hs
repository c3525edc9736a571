-- A list that stays alive while it is walked again and again.
import Data.List (foldl')
import System.Environment (getArgs)

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  let numbers = [1 .. count] :: [Int]
      sums = [foldl' (+) 0 (reverse (drop skipped numbers)) + sum (take skipped numbers) | skipped <- [0 .. 3]]
  print (minimum sums)
