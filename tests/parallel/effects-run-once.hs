-- Pure work may be done twice, but unsafePerformIO and lazy input may not.
import Control.Parallel
import Control.Parallel.Strategies
import Data.IORef
import System.IO.Unsafe

main = do
  calls <- newIORef (0 :: Int)
  input <- getContents
  let ticks = [unsafePerformIO (atomicModifyIORef' calls (\count -> (count + 1, n))) | n <- [1 .. 300 :: Int]]
      numbers = map read (words input) :: [Int]
      readers = [sum (map (* k) ticks) + sum (map (* k) numbers) | k <- [1 .. 6]]
  -- Building the list is pure work: done twice, it would give two actions for one element.
  print (length ticks)
  print (readers `using` parList rseq)
  readIORef calls >>= print
