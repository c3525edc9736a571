{-# LANGUAGE FlexibleContexts, FlexibleInstances #-}
-- Boxed, unboxed and mutable arrays.
import qualified Data.Array as Boxed
import qualified Data.Array.IArray as Any
import Data.Array.ST
import Data.Array.Unboxed (Array, UArray)
import Probe

instance Sample (Array Int Int) where
  samples = [("(from -4 " ++ name ++ ")", Any.listArray (-4, 3 * length items - 5) (cycle items)) | (name, items) <- samples]

instance Sample (UArray Int Int) where
  samples = [("(from -4 " ++ name ++ ")", Any.listArray (-4, 3 * length items - 5) (cycle items)) | (name, items) <- samples]

main :: IO ()
main = do
  probe "Boxed.array Array" (Boxed.array :: (Int, Int) -> [(Int, Int)] -> Array Int Int)
  probe "Boxed.listArray Array" (Boxed.listArray :: (Int, Int) -> [Int] -> Array Int Int)
  probe "Boxed.accumArray Array" (Boxed.accumArray :: (Int -> Int -> Int) -> Int -> (Int, Int) -> [(Int, Int)] -> Array Int Int)
  probe "Boxed.! Array" ((Boxed.!) :: Array Int Int -> Int -> Int)
  probe "Boxed.// Array" ((Boxed.//) :: Array Int Int -> [(Int, Int)] -> Array Int Int)
  probe "Boxed.accum Array" (Boxed.accum :: (Int -> Int -> Int) -> Array Int Int -> [(Int, Int)] -> Array Int Int)
  probe "Boxed.ixmap Array" (Boxed.ixmap :: (Int, Int) -> (Int -> Int) -> Array Int Int -> Array Int Int)
  probe "Boxed.assocs Array" (Boxed.assocs :: Array Int Int -> [(Int, Int)])
  probe "Any.array Array" (Any.array :: (Int, Int) -> [(Int, Int)] -> Array Int Int)
  probe "Any.listArray Array" (Any.listArray :: (Int, Int) -> [Int] -> Array Int Int)
  probe "Any.accumArray Array" (Any.accumArray :: (Int -> Int -> Int) -> Int -> (Int, Int) -> [(Int, Int)] -> Array Int Int)
  probe "Any.! Array" ((Any.!) :: Array Int Int -> Int -> Int)
  probe "Any.// Array" ((Any.//) :: Array Int Int -> [(Int, Int)] -> Array Int Int)
  probe "Any.accum Array" (Any.accum :: (Int -> Int -> Int) -> Array Int Int -> [(Int, Int)] -> Array Int Int)
  probe "Any.ixmap Array" (Any.ixmap :: (Int, Int) -> (Int -> Int) -> Array Int Int -> Array Int Int)
  probe "Any.assocs Array" (Any.assocs :: Array Int Int -> [(Int, Int)])
  probe "Any.amap Array" (Any.amap :: (Int -> Int) -> Array Int Int -> Array Int Int)
  probe "Any.array UArray" (Any.array :: (Int, Int) -> [(Int, Int)] -> UArray Int Int)
  probe "Any.listArray UArray" (Any.listArray :: (Int, Int) -> [Int] -> UArray Int Int)
  probe "Any.accumArray UArray" (Any.accumArray :: (Int -> Int -> Int) -> Int -> (Int, Int) -> [(Int, Int)] -> UArray Int Int)
  probe "Any.! UArray" ((Any.!) :: UArray Int Int -> Int -> Int)
  probe "Any.// UArray" ((Any.//) :: UArray Int Int -> [(Int, Int)] -> UArray Int Int)
  probe "Any.accum UArray" (Any.accum :: (Int -> Int -> Int) -> UArray Int Int -> [(Int, Int)] -> UArray Int Int)
  probe "Any.ixmap UArray" (Any.ixmap :: (Int, Int) -> (Int -> Int) -> UArray Int Int -> UArray Int Int)
  probe "Any.assocs UArray" (Any.assocs :: UArray Int Int -> [(Int, Int)])
  probe "Any.amap UArray" (Any.amap :: (Int -> Int) -> UArray Int Int -> UArray Int Int)
  probe "compare Array" (compare :: Array Int Int -> Array Int Int -> Ordering)
  probe "equal Array" ((==) :: Array Int Int -> Array Int Int -> Bool)
  probe "show Array" (Just :: Array Int Int -> Maybe (Array Int Int))
  probe "read Array" (read . show :: Array Int Int -> Array Int Int)
  probe "compare UArray" (compare :: UArray Int Int -> UArray Int Int -> Ordering)
  probe "equal UArray" ((==) :: UArray Int Int -> UArray Int Int -> Bool)
  probe "show UArray" (Just :: UArray Int Int -> Maybe (UArray Int Int))
  probe "read UArray" (read . show :: UArray Int Int -> UArray Int Int)
  let bits items = Any.listArray (-4, 40) (cycle (True : items)) :: UArray Int Bool
  probe "bits" (\items -> map fromEnum (Any.elems (bits items)))
  probe "bits indexed" (\items i -> (bits items Any.! i, bits items == bits [], compare (bits items) (bits [False])))
  probe "bits updated" (\items entries -> map fromEnum (Any.elems (Any.accum (/=) (Any.amap not (bits items) Any.// entries) (reverse entries))))
  probe "bits thawed" (\items i new -> map fromEnum (Any.elems (runSTUArray (thaw (bits items) >>= \cells -> cells <$ (readArray cells i >>= writeArray cells 33 >> writeArray cells i new)))))
  probe "folds" (\values -> (sum values, foldl (-) 0 values, foldr (-) 0 values, traverse Just (values :: Array Int Int)))
  probe "grid" (\limits -> Boxed.listArray (limits :: ((Int, Bool), (Int, Bool))) [0 :: Int ..])
  probe "writeArray" (\values i new -> runSTUArray (thaw (values :: UArray Int Int) >>= \cells -> writeArray cells i new >> return cells))
  probe "newListArray" (\limits items -> runSTArray (newListArray (limits :: (Int, Int)) (items :: [Int]) >>= mapArray negate))
  probe "newArray_" ((\limits -> runSTUArray (newArray_ limits)) :: (Char, Char) -> UArray Char Bool)
