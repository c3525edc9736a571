-- Gravity with records of Doubles, and the Mandelbrot set with Data.Complex.
import Data.Complex
import Data.List (foldl')

data Vector = Vector Double Double Double
data Body = Body {position :: !Vector, velocity :: !Vector, mass :: !Double}

instance Num Vector where
  Vector a b c + Vector x y z = Vector (a + x) (b + y) (c + z)
  Vector a b c * Vector x y z = Vector (a * x) (b * y) (c * z)
  negate = scale (-1)
  abs = undefined
  signum = undefined
  fromInteger n = let x = fromInteger n in Vector x x x

scale :: Double -> Vector -> Vector
scale k (Vector x y z) = Vector (k * x) (k * y) (k * z)

norm :: Vector -> Double
norm v = let Vector x y z = v * v in sqrt (x + y + z)

step :: [Body] -> [Body]
step bodies = energy moved `seq` moved
  where
    moved = map move bodies
    move body = let v = velocity body + scale 0.01 (sum (map (pull body) bodies)) in body {velocity = v, position = position body + scale 0.01 v}
    pull body other = let gap = position other - position body in scale (mass other / (norm gap + 0.1) ^ 3) gap

energy :: [Body] -> Double
energy bodies = sum [mass body * norm (velocity body) ^ 2 + norm (position body) | body <- bodies]

escape :: Complex Double -> Int
escape c = length (takeWhile (\(x :+ y) -> x * x + y * y < 4) (take 100 (iterate (\z -> z * z + c) 0)))

main :: IO ()
main = do
  let bodies = [Body (Vector n (n * n / 9) (1 / n)) (Vector 0 (0.1 * n) 0) (1 / n) | n <- [1 .. 12]]
  print (round (energy (foldl' (\system _ -> step system) bodies [1 .. 1500 :: Int])) :: Int)
  print (sum [escape (x / 80 :+ y / 80) | x <- [-160 .. 40], y <- [-80 .. 80]])
