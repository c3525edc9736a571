-- Dice, and points in a square.
import Data.List (foldl')
import System.Random

main :: IO ()
main = do
  print (foldl' (+) 0 (take 1000000 (randomRs (1, 6 :: Int) (mkStdGen 1))))
  let coordinates = randomRs (-1, 1 :: Double) . mkStdGen
  print (length (filter (< 1) (take 300000 (zipWith (\x y -> x * x + y * y) (coordinates 2) (coordinates 3)))))
