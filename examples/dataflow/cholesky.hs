-- Factors a symmetric, positive definite matrix into L times its transpose, a tile at a time.
-- Every step is started at once: the items that each one gets put them in order.
--
--   heddle run -j 2 cholesky.hs TILES TILE_SIZE
import Control.Monad (forM, forM_)
import Data.Array.Unboxed
import Data.List (foldl')
import Intel.Cnc
import System.Environment (getArgs)
import System.Exit (die)
import Text.Printf (printf)
import Text.Read (readMaybe)

type Tile = UArray (Int, Int) Double

-- | The factor that the program should find.
expected :: Int -> Int -> Double
expected row column = case compare column row of
  LT -> 1 / fromIntegral (row + 1)
  EQ -> 2
  GT -> 0

-- | That factor times its transpose, on and below the diagonal.
matrix :: Int -> Int -> Double
matrix row column = fromIntegral column / fromIntegral ((row + 1) * (column + 1)) + 2 * expected row column

tabulate :: Int -> (Int -> Int -> Double) -> Tile
tabulate size entry = listArray ((0, 0), (size - 1, size - 1)) [entry i j | i <- [0 .. size - 1], j <- [0 .. size - 1]]

-- | A tile in which each entry may depend on those that come before it.
recurrence :: Int -> ((Int -> Int -> Double) -> Int -> Int -> Double) -> Tile
recurrence size entry = tabulate size earlier
  where
    limits = ((0, 0), (size - 1, size - 1))
    entries = listArray limits [entry earlier i j | (i, j) <- range limits] :: Array (Int, Int) Double
    earlier i j = entries ! (i, j)

dot :: Int -> (Int -> Double) -> (Int -> Double) -> Double
dot count left right = foldl' (\total k -> total + left k * right k) 0 [0 .. count - 1]

-- | The factor of a tile on the diagonal.
factor :: Int -> Tile -> Tile
factor size tile = recurrence size $ \found i j ->
  let rest = tile ! (i, j) - dot j (found i) (found j)
   in if j > i then 0 else if i == j then sqrt rest else rest / found j j

-- | The tile whose product with the transpose of the diagonal one is the given tile.
solve :: Int -> Tile -> Tile -> Tile
solve size diagonal tile = recurrence size $ \found i j ->
  (tile ! (i, j) - dot j (found i) (\k -> diagonal ! (j, k))) / diagonal ! (j, j)

-- | Takes away the product of one tile and the transpose of another.
reduce :: Int -> Tile -> Tile -> Tile -> Tile
reduce size left right tile = tabulate size $ \i j -> tile ! (i, j) - dot size (\k -> left ! (i, k)) (\k -> right ! (j, k))

-- | The entries of the factor. The item (row, column, n) is a tile after n stages; column + 1 finish it.
cholesky :: Int -> Int -> GraphCode [((Int, Int), Double)]
cholesky count size = do
  diagonals <- newTagCol
  below <- newTagCol
  remainder <- newTagCol
  tiles <- newItemCol
  let lowerTiles = [(row, column) | row <- [0 .. count - 1], column <- [0 .. row]]
      finished row column = get tiles (row, column, column + 1)
      advance row column stage change = get tiles (row, column, stage) >>= put tiles (row, column, stage + 1) . change
  prescribe diagonals $ \k -> advance k k k (factor size)
  prescribe below $ \(row, k) -> finished k k >>= advance row k k . solve size
  prescribe remainder $ \(row, column, k) -> (reduce size <$> finished row k <*> finished column k) >>= advance row column k
  initialize $ forM_ lowerTiles $ \(row, column) -> do
    put tiles (row, column, 0) (tabulate size (\i j -> matrix (row * size + i) (column * size + j)))
    if row == column then putt diagonals row else putt below (row, column)
    forM_ [0 .. column - 1] $ \k -> putt remainder (row, column, k)
  finalize $ fmap concat $ forM lowerTiles $ \(row, column) -> do
    tile <- finished row column
    return [((row * size + i, column * size + j), entry) | ((i, j), entry) <- assocs tile]

main :: IO ()
main = getArgs >>= \arguments -> case mapM readMaybe arguments of
  Just [] -> report 4 3
  Just [count, size] | count > 0 && size > 0 -> report count size
  _ -> die "usage: cholesky.hs [TILES TILE_SIZE]"

report :: Int -> Int -> IO ()
report count size = do
  let entries = runGraph (cholesky count size)
  printf "the factor's trace is %.6f\n" (sum [entry | ((row, column), entry) <- entries, row == column])
  printf "its largest error is %.9f\n" (maximum [abs (entry - expected row column) | ((row, column), entry) <- entries])
