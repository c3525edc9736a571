-- Conway's Life on a set of cells.
import qualified Data.Set as Set

type Cell = (Int, Int)

neighbours :: Cell -> [Cell]
neighbours (x, y) = [(x + dx, y + dy) | dx <- [-1 .. 1], dy <- [-1 .. 1], (dx, dy) /= (0, 0)]

step :: Set.Set Cell -> Set.Set Cell
step alive = Set.filter lives (Set.fromList (concatMap neighbours (Set.toList alive)))
  where
    lives cell = case length (filter (`Set.member` alive) (neighbours cell)) of
      2 -> cell `Set.member` alive
      count -> count == 3

main :: IO ()
main = print (Set.size (iterate step (Set.fromList [(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)]) !! 250))
