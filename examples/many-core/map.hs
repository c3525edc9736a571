-- A map: for each square matrix A of a stream, c = 3Ax + 2y. A tree of workers scatters the rows of A, each worker
-- multiplies its own, and one thread gathers c.
-- Arguments: [messages | flags | baseline] [SIDE [MATRICES]].
import Control.Monad
import ManyCore
import Options

-- | How many different matrices the stream has. Each is a window on one long signal.
variety :: Int
variety = 64

-- | One element of c.
multiply :: Block Int -> Block Int -> Int -> Block Int -> IO Int
multiply x y number row = do
  let term total at = (\a b -> total + a * b) <$> readBlock row at <*> readBlock x at >>= (return $!)
  dot <- foldM term 0 [0 .. blockSize row - 1]
  offset <- readBlock y number
  return $! 3 * dot + 2 * offset

-- | It depends on the order of the elements, and of the vectors.
addToCheckSum :: Int -> Block Int -> IO Int
addToCheckSum total c = foldM mix total [0 .. blockSize c - 1]
  where mix partial at = (\element -> (31 * partial + element) `mod` 1000000007) <$!> readBlock c at

main :: IO ()
main = do
  Options chosen side matrices <- getOptions 56 300
  team <- usualTeam chosen
  signal <- blockFromList [i * i `mod` 251 | i <- [1 .. side * side + variety]]
  x <- blockFromList [i `mod` 7 - 3 | i <- [1 .. side]]
  y <- blockFromList [1 .. side]
  let next number row rows = copyBlock (subBlock (number `mod` variety + row * side) (blockSize rows) signal) rows
  total <- mapRows team (MapRows matrices side side next (multiply x y) addToCheckSum) 0
  putStrLn ("check sum " ++ show total)
