import Control.Parallel (par, pseq)

both :: Int -> Int
both n = left `par` (right `pseq` right + length left)
  where
    left = replicate n 'x'
    right = sum [1 .. n]
{-# NOINLINE both #-}

main = print (both 1)
