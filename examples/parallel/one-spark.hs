-- One spark, and so the smallest race between two workers: either may evaluate `left`, or both may.
-- The answer is always the same. Without rule 1 or 2 of the atomic-free design, one can read a term
-- that the other has not finished building.
import Control.Parallel (par, pseq)

countdown :: Int -> [Int]
countdown 0 = []
countdown n = n : countdown (n - 1)

total :: Int -> Int
total n = left `par` (right `pseq` right + sum left)
  where
    left = countdown n
    right = product (countdown n)
{-# NOINLINE total #-}

main :: IO ()
main = print (total 1)
