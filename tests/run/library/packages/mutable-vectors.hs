{-# LANGUAGE FlexibleContexts, ScopedTypeVariables #-}
-- Mutable, unboxed and generic vectors, in ST, IO and transformers over them.
import Control.Exception
import Control.Monad
import Control.Monad.Primitive (PrimMonad, PrimState)
import Control.Monad.ST
import Control.Monad.Trans.State.Strict
import qualified Data.Vector as V
import qualified Data.Vector.Generic as G
import qualified Data.Vector.Generic.Mutable as GM
import qualified Data.Vector.Mutable as M
import qualified Data.Vector.Unboxed as U
import qualified Data.Vector.Unboxed.Mutable as UM
import Probe (isDefined)

insertionSort :: (PrimMonad m, GM.MVector v a, Ord a) => v (PrimState m) a -> m ()
insertionSort items = forM_ [1 .. GM.length items - 1] sink
  where
    sink 0 = return ()
    sink index = do
      isMisplaced <- (>) <$> GM.read items (index - 1) <*> GM.read items index
      when isMisplaced (GM.swap items (index - 1) index >> sink (index - 1))

mean :: G.Vector v Double => v Double -> Double
mean values = G.sum values / fromIntegral (G.length values)

sieve :: Int -> U.Vector Int
sieve limit = U.drop 2 (U.elemIndices True isPrime)
  where
    isPrime = runST $ do
      marks <- UM.replicate (limit + 1) True
      forM_ [2 .. limit] $ \n -> UM.read marks n >>= (`when` forM_ [n * n, n * n + n .. limit] (\m -> UM.write marks m False))
      U.unsafeFreeze marks

fails :: String -> IO a -> IO ()
fails name action = try action >>= \ending -> putStrLn (name ++ either (\(_ :: ErrorCall) -> " fails") (const " works") ending)

main :: IO ()
main = do
  print (V.modify insertionSort (V.fromList (words "c a b")), U.modify insertionSort (U.tail (U.fromList [(9 :: Int, 'z'), (2, 'b'), (1, 'c'), (2, 'a')])))
  print (mean (V.fromList [1, 2]), mean (U.enumFromN 1 9), sieve 40, V.convert (sieve 9) :: V.Vector Int)
  cells :: M.IOVector Int <- V.thaw (V.enumFromN 0 8)
  let look = V.freeze cells >>= print
  before <- V.freeze cells
  M.set (M.slice 2 2 cells) 9 >> look
  M.move (M.slice 1 4 cells) (M.take 4 cells) >> look
  M.move (M.take 4 cells) (M.slice 2 4 cells) >> look
  M.copy (M.take 2 cells) (M.drop 6 cells) >> look
  M.modify cells (* 10) 0 >> M.exchange cells 1 5 >>= print >> look
  insertionSort cells >> look
  print (before, M.overlaps (M.init cells) (M.tail cells), uncurry M.overlaps (M.splitAt 3 cells))
  M.foldr (:) [] cells >>= print
  M.ifoldl' (\total index element -> total + index * element) 0 cells >>= print
  longer <- U.thaw (U.fromList "ab") >>= (`UM.grow` 1)
  UM.write longer 2 'c'
  let permutations = U.freeze longer >>= \now -> UM.nextPermutation longer >>= \more -> (now :) <$> if more then permutations else return []
  permutations >>= print
  (UM.new 2 :: IO (UM.IOVector (Int, Bool, Double))) >>= U.freeze >>= print
  runStateT (UM.generateM 3 (\index -> state (\total -> (total, total + index + 1))) >>= U.freeze) (0 :: Int) >>= print
  print (V.createT (mapM (M.replicate 2) "xy"))
  fails "read past the end" (M.read (M.take 2 cells) 2)
  fails "write before the start" (M.write (M.drop 2 cells) (-1) 0)
  fails "negative length" (M.new (-1) :: IO (M.IOVector ()))
  fails "overlapping copy" (M.copy (M.init cells) (M.tail cells))
  fails "new boxed element" (M.new 1 >>= (`M.read` 0) >>= evaluate :: IO ())
  fails "lazy boxed write" (M.write cells 0 undefined)
  fails "strict unboxed write" (UM.write longer 0 undefined)
  isDefined "boxed map" (V.map (const undefined) before :: V.Vector ())
  isDefined "boxed update" (before V.// [(0, undefined)])
  isDefined "boxed !?" (V.singleton (undefined :: ()) V.!? 0)
  isDefined "unboxed map" (U.map (const undefined) (sieve 3) :: U.Vector Int)
  isDefined "unboxed pair" (U.singleton ('a', undefined :: Int))
  isDefined "unboxed update" (sieve 3 U.// [(0, undefined)])
