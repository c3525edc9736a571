-- Every operation that machine code does in line, at the edges of an immediate number, of a word and of a Double.
import Control.Exception
import Control.Monad
import Data.Bits
import Data.Char
import Data.List (foldl')
import Data.Word

-- Small numbers come first, so that code which has seen only those then meets the others.
integers :: [Integer]
integers = [sign * (2 ^ power + step) | power <- [0, 2, 10, 31, 32, 53, 61, 62, 63, 64, 70], step <- [-1, 0, 1], sign <- [1, -1]]

ints :: [Int]
ints = map fromInteger integers

machineWords :: [Word]
machineWords = map fromInteger integers

doubles :: [Double]
doubles = [sign * x | x <- [0, 0.5, 1, 1.5, 2.5, 1e-37, 1e-39, 1e-200, 5e-324, 1e17, 1e19, 1e38, 1e39, 1e300, 1 / 0], sign <- [1, -1]] ++ [0 / 0]

report :: Show b => String -> [b] -> IO ()
report name results = do
  texts <- forM results $ \result -> either (show :: ArithException -> String) show <$> try (evaluate result)
  putStrLn (name ++ " " ++ show (foldl' (\hash c -> hash * 1000003 + ord c) 0 (unwords texts)))
{-# NOINLINE report #-}

one :: Show b => [a] -> String -> (a -> b) -> IO ()
one xs name f = report name (map f xs)
{-# INLINE one #-}

two :: Show b => [a] -> String -> (a -> a -> b) -> IO ()
two xs name f = report name [f x y | x <- xs, y <- xs]
{-# INLINE two #-}

whole :: (Show a, Integral a, Bits a) => [a] -> IO ()
whole xs = do
  two xs "+" (+) >> two xs "-" (-) >> two xs "*" (*)
  two xs "quot" quot >> two xs "rem" rem >> two xs "div" div >> two xs "mod" mod
  two xs "bits" (\x y -> [x .&. y, x .|. y, xor x y])
  two xs "order" (\x y -> [x == y, x /= y, x < y, x <= y, x * 3 < y, x * y == y])
  two xs "shifts" (\x y -> let n = fromIntegral (y `mod` 67) in [shiftL x n, shiftR x n])
  two xs "chain" (\x y -> ((x * y + 7) `xor` (x - y)) `mod` 1000003)
  one xs "constants" (\x -> [x + 1, x - 1, 1 - x, x + 4611686018427387903, x - 4611686018427387904, 3 * x, x .&. 255])
  one xs "constant shifts" (\x -> [shiftL x 1, shiftL x 61, shiftR x 0, shiftR x 1, shiftR x 2, shiftR x 63])
  one xs "constant quot" (\x -> [x `quot` 1, x `quot` 2, x `quot` 7, x `quot` 1000000007, x `quot` 4611686018427387903])
  one xs "constant rem" (\x -> [x `rem` 1, x `rem` 2, x `rem` 7, x `rem` 1000000007, x `rem` 9223372036854775807])
  one xs "constant div" (\x -> [x `div` 1, x `div` 8, x `div` 3, x `div` 1000000007, x `div` 9223372036854775807])
  one xs "constant mod" (\x -> [x `mod` 1, x `mod` 8, x `mod` 3, x `mod` 1000000007, x `mod` 4611686018427387904])
  one xs "negative divisor" (\x -> [x `quot` (-3), x `rem` (-3), x `div` (-3), x `mod` (-3)])
  one xs "conversions" (\x -> (toInteger (x * 5), fromIntegral x :: Int, fromIntegral (x * x) :: Word, popCount (abs x)))
  one xs "to Double" (\x -> fromInteger (toInteger (x + 1025)) :: Double)
{-# INLINE whole #-}

-- The numbers go round these loops unboxed, and are left behind at every collection and pre-emption.
scramble :: Int -> Word -> Int -> (Word, Int)
scramble 0 state total = (state, total)
scramble n state total = next `seq` total' `seq` scramble (n - 1) next total'
  where
    next = (state `xor` shiftR state 29) * 6364136223846793005 + 1442695040888963407
    total' = if odd (shiftR next 40) then total * 31 + fromIntegral next else n

swing :: Int -> Double -> Double -> Double
swing 0 x total = x + total
swing n x total = swing (n - 1) (if x > 1e200 then 1e-200 else x * 1e7) (if even n then total + log x else total)

main :: IO ()
main = do
  whole ints >> whole machineWords >> whole integers
  one ints "zeros" (\x -> [countLeadingZeros x, countTrailingZeros x])
  two doubles "arithmetic" (\x y -> [x + y, x - y, x * y, x / y, x * y + x, x ** y])
  two doubles "order" (\x y -> [x == y, x /= y, x < y, x <= y, x > y, not (x >= y)])
  one doubles "functions" (\x -> [negate x, abs x, sqrt x, exp x, log x])
  one (filter ((< 1e301) . abs) doubles) "rounding" (\x -> [truncate x, floor x, ceiling x, round x :: Integer])
  print (scramble 50000 1 0, swing 50000 1 0)
