-- A sieve by set difference, and subset sums by union: dense sets of Ints.
import qualified Data.IntSet as IntSet
import Data.List (foldl')

main :: IO ()
main = do
  let limit = 500000
      strike left p = if p `IntSet.member` left then left IntSet.\\ IntSet.fromList [p * p, p * p + p .. limit] else left
  print (IntSet.size (foldl' strike (IntSet.fromList [2 .. limit]) [2 .. 707]))
  print (IntSet.size (foldl' (\sums n -> sums `IntSet.union` IntSet.map (+ n * n) sums) (IntSet.singleton 0) [1 .. 60]))
