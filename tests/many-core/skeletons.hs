-- Both skeletons against list functions, with more workers than work, uneven shares, and no work at all.
import Control.Monad
import Data.List (sort)
import ManyCore

fill :: Block Int -> [Int] -> IO ()
fill block = zipWithM_ (writeBlock block) [0 .. blockSize block - 1]

farmAgrees :: Team -> Int -> IO Bool
farmAgrees team tasks = do
  let square task result = blockToList task >>= fill result . map (^ (2 :: Int))
      keep results result = (: results) <$> blockToList result
  results <- farm team (Farm tasks 3 3 (\n task -> fill task [n ..]) square keep) []
  return (sort results == [[k * k | k <- [n .. n + 2]] | n <- [0 .. tasks - 1]])

-- | The last row is slow, so that the others run as far ahead as the slots allow.
mapAgrees :: Team -> Int -> IO Bool
mapAgrees team rows = do
  let inputs = 9
      write input row block = fill block [100 * input + 2 * row ..]
      add row block = when (row == rows - 1) (replicateM_ 40 (blockToList block)) >> ((,) row . sum <$> blockToList block)
      keep results result = (: results) <$> blockToList result
  results <- mapRows team (MapRows inputs rows 2 write add keep) []
  return (reverse results == [[(row, 200 * input + 4 * row + 1) | row <- [0 .. rows - 1]] | input <- [0 .. inputs - 1]])

main :: IO ()
main = forM_ [Messages, Flags, Pointers] $ \runtime -> do
  farms <- sequence [farmAgrees (Team runtime workers slots) tasks | (workers, slots, tasks) <- [(1, 1, 5), (4, 2, 20), (3, 1, 0)]]
  maps <- sequence [mapAgrees (Team runtime workers slots) rows | (workers, slots, rows) <- [(1, 2, 3), (7, 1, 9), (4, 2, 2), (2, 1, 0)]]
  print (runtime, farms, maps)
