-- Large unboxed arrays that are copied, frozen and thawed, in which almost all the time is the library's.
import Data.Array.ST
import Data.Array.Unboxed
import Data.List (foldl')

main :: IO ()
main = do
  let start = listArray (0, 9999) [0 ..] :: UArray Int Int
      bumped :: UArray Int Int -> Int -> UArray Int Int
      bumped values n = runSTUArray (thaw values >>= \cells -> writeArray cells n 0 >> return cells)
  print (sum (elems (foldl' (\values n -> values // [(n, 1)]) start [1 .. 5000])))
  print (sum (elems (foldl' bumped start [1 .. 5000])))
  print (runSTUArray (newArray (0, 20000000 :: Int) False) ! 7)
