-- Integer types at their limits.
import Data.Bits
import Data.Int
import Data.Ix
import Data.Ratio
import Data.Word
import Numeric.Natural
import Probe

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Ix)

ints :: [Int]
ints = [minBound, -7, -1, 0, 2, maxBound]

integers :: [Integer]
integers = [-(2 ^ 64) - 1, -7, 0, 2, 2 ^ 62]

sized :: (FiniteBits a, Bounded a, Integral a, Read a, Show a) => a -> IO ()
sized zero = do
  let values = [minBound, zero - 1, 5, maxBound]
  probeAll "arithmetic" [(x + 1, x * x, abs x, complement x, x `div` 3, x `rem` 3) | x <- values]
  probeAll "overflow" [x `quot` (-1) | x <- values]
  probeAll "bits" [(shiftL x 3, shiftR x 3, rotateL x 3, rotateR x 1) | x <- values]
  probeAll "counts" [(popCount x, countLeadingZeros x, countTrailingZeros x, testBit x 70) | x <- zero : values]
  probeAll "enumerations" [[maxBound - 1 ..], [zero + 1, zero ..], [read "300", read "-1"]]

main :: IO ()
main = do
  probeAll "quot" [quot m n | m <- ints, n <- ints]
  probeAll "rem" [rem m n | m <- ints, n <- ints]
  probeAll "div" [div m n | m <- ints, n <- ints]
  probeAll "mod" [mod m n | m <- ints, n <- ints]
  probeAll "quotRem" [quotRem m n | m <- ints, n <- ints, (m, n) /= (minBound, -1)]
  probeAll "divMod" [divMod m n | m <- ints, n <- ints, (m, n) /= (minBound, -1)]
  probeAll "gcd" [gcd m n | m <- ints, n <- ints]
  probeAll "lcm" [lcm m n | m <- ints, n <- ints]
  probeAll "(*)" [(*) m n | m <- ints, n <- ints]
  probeAll "quotRem" [quotRem m n | m <- integers, n <- integers]
  probeAll "divMod" [divMod m n | m <- integers, n <- integers]
  probeAll "gcd" [gcd m n | m <- integers, n <- integers]
  probeAll "(%)" [(%) m n | m <- integers, n <- integers]
  probeAll "(.&.)" [(.&.) m n | m <- integers, n <- integers]
  probeAll "xor" [xor m n | m <- integers, n <- integers]
  probeAll "succ" [succ n | n <- ints]
  probeAll "pred" [pred n | n <- ints]
  probeAll "abs" [abs n | n <- ints]
  probeAll "signum" [signum n | n <- ints]
  probeAll "negate" [negate n | n <- ints]
  probeAll "popCount" [popCount n | n <- ints]
  probeAll "countLeadingZeros" [countLeadingZeros n | n <- ints]
  probeAll "countTrailingZeros" [countTrailingZeros n | n <- ints]
  probeAll "complement" [complement n | n <- ints]
  probeAll "(fromIntegral :: Int -> Word)" [(fromIntegral :: Int -> Word) n | n <- ints]
  probeAll "(toEnum :: Int -> Char)" [(toEnum :: Int -> Char) n | n <- ints]
  probeAll "(toEnum :: Int -> Bool)" [(toEnum :: Int -> Bool) n | n <- ints]
  probeAll "(toEnum :: Int -> Word)" [(toEnum :: Int -> Word) n | n <- ints]
  probeAll "(toEnum :: Int -> Word8)" [(toEnum :: Int -> Word8) n | n <- ints]
  probeAll "(toEnum :: Int -> Natural)" [(toEnum :: Int -> Natural) n | n <- ints]
  probeAll "(toEnum :: Int -> Colour)" [(toEnum :: Int -> Colour) n | n <- ints]
  probeAll "(toIntegralSized :: Int -> Maybe Word8)" [(toIntegralSized :: Int -> Maybe Word8) n | n <- ints]
  probeAll "Just" [Just n | n <- ints]
  probeAll "((3 :: Int) ^)" [((3 :: Int) ^) n | n <- ints]
  probeAll "enumFrom" [enumFrom n | n <- ints]
  probeAll "shift" [shift n k | n <- [-5, 6 :: Int], k <- [-1, 0, 3, 63, 64]]
  probeAll "shiftL" [shiftL n k | n <- [-5, 6 :: Int], k <- [-1, 0, 3, 63, 64]]
  probeAll "shiftR" [shiftR n k | n <- [-5, 6 :: Int], k <- [-1, 0, 3, 63, 64]]
  probeAll "rotate" [rotate n k | n <- [-5, 6 :: Int], k <- [-1, 0, 3, 63, 64]]
  probeAll "rotateR" [rotateR n k | n <- [-5, 6 :: Int], k <- [-1, 0, 3, 63, 64]]
  probeAll "testBit" [testBit n k | n <- [-5, 6 :: Int], k <- [-1, 0, 3, 63, 64]]
  probeAll "setBit" [setBit n k | n <- [-5, 6 :: Int], k <- [-1, 0, 3, 63, 64]]
  probeAll "shift" [shift n k | n <- integers, k <- [0, 3, 70]]
  probeAll "testBit" [testBit n k | n <- integers, k <- [0, 3, 70]]
  probeAll "clearBit" [clearBit n k | n <- integers, k <- [0, 3, 70]]
  probeAll "popCount" (map popCount integers)
  probeAll "enumFromThenTo" [[a, b .. c] | a <- [1, maxBound - 1 :: Int], b <- [minBound, 1, 3], c <- [minBound, 2, maxBound]]
  probeAll "colours" [[Red ..], [Blue, Green ..], [succ Blue], [pred Red], [Red, Red .. Green]]
  probeAll "chars" [['a', 'c' .. 'i'], ['\1114110' ..], [succ maxBound], ['c', 'b' ..]]
  probeAll "naturals" [2 - 3, negate 1, pred 0, fromInteger (-1), 2 ^ 70, read "-1" :: Natural]
  sized (0 :: Int8)
  sized (0 :: Int16)
  sized (0 :: Int32)
  sized (0 :: Int64)
  sized (0 :: Word8)
  sized (0 :: Word16)
  sized (0 :: Word32)
  sized (0 :: Word64)
  sized (0 :: Word)
  probeAll "byteSwap" [toInteger (byteSwap16 0x1234), toInteger (byteSwap32 0x12345678), toInteger (byteSwap64 0x1234)]
  probeAll "index" [index (1, 3 :: Int) 4, index (1, 3 :: Integer) 4, index ('a', 'c') 'd', index ((0, 0), (2, 3)) (1 :: Int, 4 :: Int), index (Red, Green) Blue]
  probeAll "range" [range ((0, 1, 2), (1, 1, 3 :: Int)) :: [(Int, Int, Int)]]
  probeAll "rangeSize" [rangeSize ((1, 2), (2 :: Int, 1 :: Int)), rangeSize (3, 1 :: Int)]
