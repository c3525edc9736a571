-- | The generator that a whole program shares. In a run it is seeded from the clocks. In a search it has no seed until
-- the program gives it one, and each draw is a choice.
module Heddle.Random.Global (globalGenerator, freshGenerator, currentGenerator, drawFrom) where

import Data.Bits (xor)
import Data.IORef
import Data.Tuple (swap)
import Heddle.Clock
import Heddle.Driver
import Heddle.Random.Generator
import System.IO.Unsafe (unsafeInterleaveIO, unsafePerformIO)

globalGenerator :: IORef StdGen
globalGenerator = unsafePerformIO $ isSearched >>= \searched ->
  if searched then newIORef (script 0) else unsafeInterleaveIO freshGenerator >>= newIORef
{-# NOINLINE globalGenerator #-}

freshGenerator, currentGenerator :: IO StdGen
freshGenerator = isSearched >>= \searched ->
  if searched then anyOutcome split else mkStdGen . fromInteger <$> (xor <$> wallClock <*> monotonicClock)
currentGenerator = readIORef globalGenerator >>= \generator -> isSearched >>= \searched ->
  if searched && isScripted generator then freshGenerator else return generator

drawFrom :: RandomGen g => IORef g -> (g -> (a, g)) -> IO a
drawFrom shared sample = isSearched >>= \searched ->
  if searched then atomicModifyIORef' shared ifSeeded >>= either id return else atomicModifyIORef' shared (swap . sample)
  where
    ifSeeded generator = case asStandard generator of
      Just (into, outOf) | isScripted generator -> (generator, Left (anyOutcome (fmap outOf . sample . into)))
      _ -> case sample generator of (value, rest) -> (rest, Right $! value)
{-# INLINE drawFrom #-}

-- | Each result that the sampler can give, or a few with both ends if those are too many.
anyOutcome :: (StdGen -> (a, StdGen)) -> IO a
anyOutcome sample = unknown False (fst first) >>= maybe chosen (<$ chooseBelow 1 False)
  where
    first = sample (script 0)
    chosen = chooseBelow (length runs) (not isWhole) >>= \index -> return $! fst (runs !! index)
    isWhole = all ((== Just (length runs, True)) . tally . snd) runs
    runs = map sample $ case tally (snd first) of
      Just (count, _) | count <= mostChoices -> map script [0 .. count - 1]
      _ -> map script [0, 1] ++ map mkStdGen [1, 2, 3]
