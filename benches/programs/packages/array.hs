-- A sieve in an STUArray, a histogram by accumArray, and a table indexed by pairs.
import Control.Monad
import Data.Array.ST
import Data.Array.Unboxed

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  isPrime <- newArray (2, limit) True
  forM_ (takeWhile (\p -> p * p <= limit) [2 ..]) $ \p -> do
    stillPrime <- readArray isPrime p
    when stillPrime $ forM_ [p * p, p * p + p .. limit] $ \multiple -> writeArray isPrime multiple False
  return isPrime

commonLength :: String -> String -> Int
commonLength left right = table ! (0, 0)
  where
    (rows, columns) = (length left, length right)
    (lefts, rights) = (listArray (0, rows - 1) left, listArray (0, columns - 1) right) :: (UArray Int Char, UArray Int Char)
    table = array ((0, 0), (rows, columns)) [((i, j), entry i j) | i <- [0 .. rows], j <- [0 .. columns]] :: Array (Int, Int) Int
    entry i j
      | i == rows || j == columns = 0
      | lefts ! i == rights ! j = 1 + table ! (i + 1, j + 1)
      | otherwise = max (table ! (i + 1, j)) (table ! (i, j + 1))

main :: IO ()
main = do
  print (length (filter id (elems (sieve 1000000))))
  print (maximum (elems (accumArray (+) 0 (0, 999) [(n * n `mod` 1000, 1) | n <- [1 .. 500000]] :: UArray Int Int)))
  print (commonLength (take 400 (cycle "abracadabra")) (take 400 (cycle "barbarian")))
