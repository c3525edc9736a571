-- The Mandelbrot set, with a step for each pixel. The check sum adds up the places of the pixels
-- inside the set, and is 593 for the default arguments.
--
--   heddle run -j 2 mandel.hs ROWS COLUMNS DEPTH
import Control.Monad (forM_)
import Data.Complex
import Intel.Cnc
import System.Environment (getArgs)
import System.Exit (die)
import Text.Read (readMaybe)

-- | How many iterations keep a point within distance 2 of the origin, up to a limit.
escapeTime :: Int -> Complex Double -> Int
escapeTime limit point = from 0 0
  where
    from count z@(x :+ y)
      | count == limit || x * x + y * y >= 4 = count
      | otherwise = from (count + 1) (z * z + point)

checkSum :: Int -> Int -> Int -> GraphCode Int
checkSum rows columns depth = do
  pixels <- newTagCol
  points <- newItemCol
  times <- newItemCol
  let grid = [(row, column) | row <- [0 .. rows], column <- [0 .. columns]]
      along count k = 4 / fromIntegral count * fromIntegral k - 2
  prescribe pixels $ \pixel -> get points pixel >>= put times pixel . escapeTime depth
  initialize $ forM_ grid $ \pixel@(row, column) -> do
    put points pixel (along columns column :+ along rows row)
    putt pixels pixel
  finalize $ do
    found <- mapM (get times) grid
    return (sum [row * columns + column | ((row, column), time) <- zip grid found, time == depth])

main :: IO ()
main = getArgs >>= \arguments -> case mapM readMaybe arguments of
  Just [] -> print (runGraph (checkSum 10 10 10))
  Just [rows, columns, depth] | all (> 0) [rows, columns, depth] -> print (runGraph (checkSum rows columns depth))
  _ -> die "usage: mandel.hs [ROWS COLUMNS DEPTH]"
