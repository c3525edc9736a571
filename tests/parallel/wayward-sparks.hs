-- Sparks that throw, never end, overflow the stack or are never needed.
import Control.Exception
import Control.Parallel

work :: Int -> Int
work n = sum [x * x `mod` 7 | x <- [1 .. n]]

spin :: Integer -> Integer
spin n = if n < 0 then n else spin (n + 1)

main = do
  let thrower = work 500 + error "sparked"
  print (thrower `par` spin 0 `par` work 100 `par` work 20000)
  try (evaluate thrower) >>= \result -> putStrLn (either (\(ErrorCall text) -> text) show result)
