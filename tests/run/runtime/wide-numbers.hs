-- Every pair of numbers at the edges of the reducer's representations: 63, 64 and 128 bits, and beyond.
import Data.Bits
import Data.List (foldl')

edges :: [Integer]
edges = [sign * (2 ^ power + offset) | power <- [0, 31, 62, 63, 64, 126, 127, 128, 192], offset <- [-1, 0, 1], sign <- [1, -1]]

digest :: Show a => [a] -> Int
digest = foldl' (\hash letter -> (hash `xor` fromEnum letter) * 1099511628211) 7 . concatMap show

table :: (Integral a, Bits a, Show a) => [a] -> [Int]
table numbers =
  [digest [operation a b | a <- numbers, b <- numbers] | operation <- [(+), (-), (*), (.&.), (.|.), xor]]
    ++ [digest [operation a b | a <- numbers, b <- numbers, b /= 0, b /= -1] | operation <- [quot, rem, div, mod]]
    ++ [digest [(compare a b, a == b, a <= b) | a <- numbers, b <- numbers]]
    ++ [digest [(shiftL a n, shiftR a n) | a <- numbers, n <- [0, 1, 31, 62, 63]]]

main = do
  print (table edges)
  print (table (map fromInteger edges :: [Int]))
  print (table (map fromInteger edges :: [Word]))
  print (digest (map fromInteger edges :: [Double]))
