-- Two sparks that need each other, perhaps on two cores.
import Control.Exception
import Control.Parallel

work :: Int -> Int
work n = sum [x * x `mod` 7 | x <- [1 .. n]]

main = do
  let left = work 3000 `pseq` right + 1
      right = work 4000 `pseq` left + 1
  result <- try (evaluate (left `par` right `par` (work 1000 `pseq` left)))
  putStrLn (either (\NonTermination -> "<<loop>>") show result)
