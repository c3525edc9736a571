-- Shortest paths with an IntMap of distances and an IntSet of settled nodes.
import qualified Data.IntMap.Strict as IntMap
import qualified Data.IntSet as IntSet
import Data.List (foldl')
import qualified Data.Set as Set

nodes :: Int
nodes = 60000

search :: IntMap.IntMap [(Int, Int)] -> Set.Set (Int, Int) -> IntSet.IntSet -> IntMap.IntMap Int -> IntMap.IntMap Int
search graph frontier settled distances = case Set.minView frontier of
  Nothing -> distances
  Just ((distance, node), rest)
    | node `IntSet.member` settled -> search graph rest settled distances
    | otherwise ->
        let better = [(distance + cost, to) | (to, cost) <- graph IntMap.! node, distance + cost < IntMap.findWithDefault maxBound to distances]
            updated = foldl' (\done (new, to) -> IntMap.insertWith min to new done) distances better
         in search graph (foldr Set.insert rest better) (IntSet.insert node settled) updated

main :: IO ()
main = do
  let graph = IntMap.fromList [(n, [((n * k + 1) `mod` nodes, n * k `mod` 17 + 1) | k <- [1, 7, 31]]) | n <- [0 .. nodes - 1]]
  print (sum (search graph (Set.singleton (0, 0)) IntSet.empty (IntMap.singleton 0 0)))
