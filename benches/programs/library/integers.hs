-- Large integers: the digits of pi, a factorial, Fibonacci numbers and modular powers.
import Data.List (foldl')

-- Gibbons's spigot.
digitsOfPi :: [Integer]
digitsOfPi = go 1 0 1 1 3 3
  where
    go q r t k n l
      | 4 * q + r - t < n * t = n : go (10 * q) (10 * (r - n * t)) t k (10 * (3 * q + r) `div` t - 10 * n) l
      | otherwise = go (q * k) ((2 * q + r) * l) (t * l) (k + 1) ((q * (7 * k + 2) + r * l) `div` (t * l)) (l + 2)

powerModulo :: Integer -> Integer -> Integer -> Integer
powerModulo _ 0 _ = 1
powerModulo base power modulus = (if odd power then base else 1) * powerModulo (base * base `mod` modulus) (power `div` 2) modulus `mod` modulus

main :: IO ()
main = do
  print (sum (take 3000 digitsOfPi))
  print (length (show (foldl' (*) 1 [1 .. 30000 :: Integer])))
  print (length (show (fst (foldl' (\(a, b) _ -> b `seq` (b, a + b)) (0, 1 :: Integer) [1 .. 200000 :: Int]))))
  print (length [n | n <- [10 ^ 30 + 1, 10 ^ 30 + 3 .. 10 ^ 30 + 4001], powerModulo 2 (n - 1) n == 1])
  print (length (show (7 ^ 500000 :: Integer)))
