-- A top-level value whose effect is still running when the global heap is collected.
import System.IO.Unsafe (unsafePerformIO)
import System.Mem (performGC)

answer :: [Int]
answer = unsafePerformIO (performGC >> performGC >> return [5])
{-# NOINLINE answer #-}

main :: IO ()
main = print answer >> print (map succ answer) >> performGC >> print (sum answer)
