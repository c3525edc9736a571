-- A sieve in a mutable array, a lazy table for edit distance, and a product of matrices.
import Control.Monad
import Data.Array.ST
import Data.Array.Unboxed

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  prime <- newArray (2, limit) True
  forM_ (takeWhile (\n -> n * n <= limit) [2 ..]) $ \n -> do
    isPrime <- readArray prime n
    when isPrime $ forM_ [n * n, n * n + n .. limit] $ \multiple -> writeArray prime multiple False
  return prime

distance :: String -> String -> Int
distance from to = table ! (m, n)
  where
    (m, n) = (length from, length to)
    xs = listArray (1, m) from :: Array Int Char
    ys = listArray (1, n) to :: Array Int Char
    table = array ((0, 0), (m, n)) [((i, j), cell i j) | i <- [0 .. m], j <- [0 .. n]] :: Array (Int, Int) Int
    cell i 0 = i
    cell 0 j = j
    cell i j = minimum [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1, table ! (i - 1, j - 1) + fromEnum (xs ! i /= ys ! j)]

square :: UArray (Int, Int) Double -> UArray (Int, Int) Double
square a = listArray (bounds a) [sum [a ! (i, k) * a ! (k, j) | k <- [low .. high]] | (i, j) <- range (bounds a)]
  where
    ((low, _), (high, _)) = bounds a

main :: IO ()
main = do
  print (length [n | (n, True) <- assocs (sieve 1000000)])
  print (distance (take 400 (cycle "kitten")) (take 400 (cycle "sitting")))
  print (sum (elems (square (listArray ((1, 1), (90, 90)) (cycle [0.5, 1, 2, 3, 5, 8, 13])))))
