-- Rational and complex arithmetic, and conversions between numeric types.
import Data.Complex
import Data.List (foldl')
import Data.Ratio

main :: IO ()
main = do
  print (length (show (sum [1 % n | n <- [1 .. 5000 :: Integer]])))
  print (length [() | a <- [1 .. 600], b <- [1 .. 600 :: Integer], a % b + b % a > 5 / 2])
  print (foldl' (+) 0 [round (fromRational (n % 7) * 1.5 :: Double) + floor (n % 3) | n <- [1 .. 300000 :: Integer]] :: Int)
  print (length [() | x <- [-2, -1.98 .. 1], y <- [-1, -0.98 .. 1 :: Double], let c = x :+ y, all ((< 2) . magnitude) (take 60 (iterate (\z -> z * z + c) 0))])
  print (sum [gcd a b | a <- [1 .. 700], b <- [1 .. 700 :: Int]])
