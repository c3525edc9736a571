-- Complex, fixed-point and natural numbers, ratios, and the arithmetic of very large integers.
import Data.Bits
import Data.Complex
import Data.Fixed
import Data.Int
import Data.Ratio
import Data.Word
import GHC.Float
import GHC.Natural
import Numeric
import Probe
import Text.Printf
import Text.Read

complexes :: [Complex Double]
complexes = [0, 1, -1, 0 :+ 1, 3 :+ (-4), (-0.5) :+ 0.25, (-2) :+ (-0.0), 1e200 :+ 1e200]

-- Rounded, since the last digit of a complex function depends on the formula that is used.
nearly :: Complex Double -> String
nearly (x :+ y) = unwords [if abs part < 1e-12 then "0" else showEFloat (Just 9) part "" | part <- [x, y]]

fixeds :: [Centi]
fixeds = [0, 1.5, -1.5, 0.999, -0.001, 2.5, 1234.56]

bigs :: [Integer]
bigs = [0, -1, 2 ^ 62 - 1, 2 ^ 62, -2 ^ 62, -2 ^ 62 - 1, 2 ^ 63, -2 ^ 63, 2 ^ 64 - 1, 2 ^ 64, 1 - 3 ^ 90, 7 ^ 200]

-- Stands for a long answer.
digest :: Show a => a -> Int
digest = foldl (\total c -> (total * 31 + fromEnum c) `mod` 1000000007) 0 . show

-- Doubles of every size, from a fixed sequence of bit patterns.
scattered :: [Double]
scattered = filter (not . isNaN) (map castWord64ToDouble (take 400 (iterate (\n -> n * 6364136223846793005 + 1442695040888963407) 1)))

everyday :: [Double]
everyday = [fromIntegral n / 10 ^ places | n <- [1, 5, 15, 25, 995, 12345, 999999, 2 ^ 53 - 1 :: Integer], places <- [0 .. 9 :: Int]] ++ [2 ^^ n | n <- [-1074, -1022, -60, -20 :: Int] ++ [45 .. 80]] ++ [10 ^ n | n <- [15 .. 24 :: Int]]

main :: IO ()
main = do
  probeAll "complex" (map Just complexes)
  probeAll "polar" (map polar complexes)
  probeAll "signum" (map signum complexes)
  probeAll "recip" (map recip complexes)
  probeAll "sqrt" (map sqrt complexes)
  probeAll "powers" [nearly (z ** w) | z <- take 5 complexes, w <- [0, 2, 0 :+ 1]]
  sequence_ [probeAll name (map (nearly . f) (take 3 (drop 4 complexes))) | (name, f) <- zip (words "exp log sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh") [exp, log, sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh]]
  probe "read" (read "1 :+ (-2)" :: Complex Float)
  probeAll "fixed" (map Just fixeds)
  probeAll "arithmetic" [(x * 0.33, x / 0.07, negate x, signum x, succ x, showFixed True x) | x <- fixeds]
  probeAll "rounding" [(truncate x, round x, floor x, ceiling x, properFraction x) :: (Int, Int, Int, Int, (Int, Centi)) | x <- fixeds]
  probeAll "read" (map readMaybe ["1", "1.239", "-1.239", "(-2)", " 1 ", "x"] :: [Maybe Centi])
  probe "resolutions" (1 / 3 :: Uni, 1 / 3 :: Deci, 1 / 3 :: Micro, 1 / 3 :: Pico, [1, 1.2 .. 1.7] :: [Deci], fromEnum (1 :: Milli))
  probeAll "mod'" [divMod' x y :: (Int, Double) | x <- [5.5, -5.5], y <- [2, -2, 0]]
  probeAll "naturals" [3 - 4, fromInteger (-1), toEnum (-1), negate 1, negate 0, 7 `div` 0, bit 70, shiftR 9 1, powModNatural 3 (10 ^ 20) 1000003 :: Natural]
  probe "naturals" ([5, 3 ..] :: [Natural], minusNaturalMaybe 1 2, popCount (255 :: Natural))
  probeAll "ratios" [n % d | n <- [0, 6, -6], d <- [4, -4, 0 :: Integer]]
  probeAll "ratios" [x `op` y | op <- [(+), (-), (*), (/)], (x, y) <- [(1 % 6, 1 % 10), (1 % 2, -1 % 2), (3, 0), (2 ^ 70 % 3, 9 % 2 ^ 69 :: Rational)]]
  probe "narrow ratios" (100 % 3 + 100 % 7 :: Ratio Int8, 6 % 4 :: Ratio Word8, 1 % 3 < (1 % 2 :: Ratio Int), (2 % 3) ^^ (-2) :: Rational)
  probeAll "approxRational" [approxRational (pi :: Double) (10 ^^ negate n) | n <- [0 .. 7 :: Int]]
  probe "harmonic" (digest (sum [1 % n | n <- [1 .. 200 :: Integer]]))
  probeAll "pairs" [digest [f m n | m <- bigs, n <- bigs, n /= 0] | f <- [(+), (-), (*), quot, rem, div, mod, gcd, lcm, (.&.), (.|.), xor, max]]
  probeAll "pairs" [digest [(compare m n, m == n, quotRem m n, divMod m n) | m <- bigs, n <- bigs, n /= 0]]
  probeAll "narrowing" [(fromInteger n :: Int, fromInteger n :: Word32, fromInteger n :: Double, fromInteger n :: Float) | n <- bigs]
  probeAll "bits" [digest [(shift n k, testBit n (abs k), popCount n, complement n, even n) | k <- [-200, -64, -1, 0, 1, 63, 64]] | n <- bigs]
  probeAll "text" [(read (show n) == n, digest (showHex (abs n) "")) | n <- bigs ++ [3 ^ 5000]]
  probeAll "shown" (map digest [scattered, everyday])
  probeAll "shown as Float" [digest (map double2Float everyday), digest (map (castWord32ToFloat . fromIntegral . castDoubleToWord64) scattered)]
  probe "read back" (filter (\x -> read (show x) /= x) (scattered ++ everyday))
  probeAll "formatted" [digest [printf format x :: String | x <- everyday ++ map negate (take 12 everyday)] | format <- words "%f %.0f %.1f %.3f %12.4f %e %.2e %g %.3g"]
  probeAll "rounded" [digest [f x :: Integer | x <- scattered ++ everyday] | f <- [round, floor, ceiling, truncate]]
