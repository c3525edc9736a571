{-# LANGUAGE FlexibleContexts, FlexibleInstances #-}
-- A seed gives the same numbers as with GHC, for every type.
import Data.Int
import Data.Word
import Probe
import System.Random.Stateful

instance Sample StdGen where
  samples = [("(mkStdGen " ++ name ++ ")", mkStdGen seed) | (name, seed) <- samples]

newtype Counter = Counter Int

instance RandomGen Counter where
  next (Counter state) = (state `mod` 1000, Counter (state * 7 `mod` 10007 + 1))
  genRange _ = (0, 999)
  split counter = (counter, counter)

main :: IO ()
main = do
  probe "randoms Bool" (take 3 . randoms :: StdGen -> [Bool])
  probe "randomRs Bool" ((\limits -> take 3 . randomRs limits) :: (Bool, Bool) -> StdGen -> [Bool])
  probe "randoms Char" (take 3 . randoms :: StdGen -> [Char])
  probe "randomRs Char" ((\limits -> take 3 . randomRs limits) :: (Char, Char) -> StdGen -> [Char])
  probe "randoms Int" (take 3 . randoms :: StdGen -> [Int])
  probe "randomRs Int" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Int])
  probe "randoms Int8" (take 3 . randoms :: StdGen -> [Int8])
  probe "randomRs Int8" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Int8])
  probe "randoms Int16" (take 3 . randoms :: StdGen -> [Int16])
  probe "randomRs Int16" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Int16])
  probe "randoms Int32" (take 3 . randoms :: StdGen -> [Int32])
  probe "randomRs Int32" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Int32])
  probe "randoms Int64" (take 3 . randoms :: StdGen -> [Int64])
  probe "randomRs Int64" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Int64])
  probe "randoms Word" (take 3 . randoms :: StdGen -> [Word])
  probe "randomRs Word" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Word])
  probe "randoms Word8" (take 3 . randoms :: StdGen -> [Word8])
  probe "randomRs Word8" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Word8])
  probe "randoms Word16" (take 3 . randoms :: StdGen -> [Word16])
  probe "randomRs Word16" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Word16])
  probe "randoms Word32" (take 3 . randoms :: StdGen -> [Word32])
  probe "randomRs Word32" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Word32])
  probe "randoms Word64" (take 3 . randoms :: StdGen -> [Word64])
  probe "randomRs Word64" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Word64])
  probe "randoms Integer" (take 3 . randoms :: StdGen -> [Integer])
  probe "randomRs Integer" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Integer, Integer) -> StdGen -> [Integer])
  probe "randoms Float" (take 3 . randoms :: StdGen -> [Float])
  probe "randomRs Float" ((\(low, high) -> take 3 . randomRs (fromIntegral low, fromIntegral high)) :: (Int, Int) -> StdGen -> [Float])
  probe "randoms Double" (take 3 . randoms :: StdGen -> [Double])
  probe "randomRs Double" ((\limits -> take 3 . randomRs limits) :: (Double, Double) -> StdGen -> [Double])
  probe "split" (split :: StdGen -> (StdGen, StdGen))
  probe "next" (next :: StdGen -> (Int, StdGen))
  probe "uniformR" (uniformR :: (Int, Int) -> StdGen -> (Int, StdGen))
  probe "pairs" (randomR :: ((Int, Char), (Int, Char)) -> StdGen -> ((Int, Char), StdGen))
  probe "own generator" (take 4 . randomRs (1, 6 :: Int) . Counter . abs)
  probe "state" (\generator -> runStateGen (generator :: StdGen) (\g -> (,) <$> uniformRM (1, 6 :: Int) g <*> uniformRM (0, 1 :: Double) g))
  probe "ST" (\generator -> runSTGen (generator :: StdGen) (uniformListM 3) :: ([Word8], StdGen))
  newIOGenM (mkStdGen 1) >>= \g -> mapM (\limit -> uniformRM ('a', limit) g) "zzzm" >>= print
  setStdGen (mkStdGen 2) >> ((,) <$> randomRIO (1, 100 :: Int) <*> uniformRM (False, True) globalStdGen) >>= print
