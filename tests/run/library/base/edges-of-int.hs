-- Endless ranges, successors and rounding, where they leave their fast paths.
import Control.Exception

edges = [minBound, minBound + 1, -2 ^ 62 - 1, -2 ^ 62, -1, 0, 2 ^ 62 - 1, 2 ^ 62, maxBound - 1, maxBound] :: [Int]

main = do
  print [(take 3 [n ..], sum (take 3 [n ..])) | n <- edges]
  mapM_ print [[(kept, sum (take 3 [m, n ..])) | n <- edges, let kept = take 3 (keep [m, n ..])] | m <- edges]
  sequence_ [try (evaluate (f n)) >>= putStrLn . either (\(ErrorCall why) -> why) show | f <- [succ, pred], n <- edges]
  print [(floor x, truncate x, abs x) :: (Integer, Integer, Double) | y <- [0, 0.5, 3, 2 ^ 53 - 1, 9.9e17, 5e18, 1e-300], x <- [y, -y]]
  print [gcd m n | m <- [0, -2 ^ 62, 12], n <- [0, -2 ^ 62, -18, 2 ^ 70]]

keep :: a -> a
keep x = x
{-# NOINLINE keep #-}
