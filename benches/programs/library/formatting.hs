-- printf, and the formats of Numeric.
import Numeric
import Text.Printf

row :: Int -> String
row n = printf "%6d %-8s %8.3f %04x %c\n" n (show (n `mod` 100)) (fromIntegral n / 7 :: Double) (n `mod` 4096) 'x'

main :: IO ()
main = do
  print (sum (map (length . row) [1 .. 100000]))
  print (sum [length (showFFloat (Just 2) (sqrt (fromIntegral n) :: Double) (showHex n "")) | n <- [1 .. 100000 :: Int]])
