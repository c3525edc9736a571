{-# LANGUAGE BangPatterns #-}
-- | Turning random bits into evenly spread numbers. Each method is the one that random 1.2 uses for
-- the same type, so that a seed gives the same numbers.
module Heddle.Random.Sample
  (Sampler, mapSample, orScripted, anyBits, byMasking, byScaling, wholeBetween, singleFraction, doubleFraction, between) where

import Data.Bits
import Data.Word
import Heddle.Random.Generator

type Sampler g a = g -> (a, g)

mapSample :: (a -> b) -> Sampler g a -> Sampler g b
mapSample f sample generator = case sample generator of (value, rest) -> let !result = f value in (result, rest)
{-# INLINE mapSample #-}

-- | A script is asked for one of so many values, and any other generator goes to the sampler.
orScripted :: RandomGen g => Integer -> (Integer -> a) -> Sampler g a -> Sampler g a
orScripted count value sample generator
  | isScripted generator = mapSample value (offsetBelow count) generator
  | otherwise = sample generator
{-# INLINE orScripted #-}

wholeOrScripted :: (RandomGen g, Integral a) => (a, a) -> Sampler g a -> Sampler g a
wholeOrScripted (one, other) =
  orScripted (abs (toInteger one - toInteger other) + 1) (\offset -> min one other + fromInteger offset)
{-# INLINE wholeOrScripted #-}

anyBits :: (RandomGen g, Integral bits, Bounded a, Integral a) => Sampler g bits -> Sampler g a
anyBits = wholeOrScripted (minBound, maxBound) . mapSample fromIntegral

byMasking :: (RandomGen g, Bits bits, Integral bits, Integral a) => Sampler g bits -> (a, a) -> Sampler g a
byMasking draw (one, other) = wholeOrScripted (one, other) $
  if one == other
    then (,) one
    else mapSample (\offset -> low + fromIntegral offset) (upTo draw (fromIntegral (max one other) - fromIntegral low))
  where low = min one other

-- | For types of up to 32 bits.
byScaling :: (RandomGen g, Integral a) => (a, a) -> Sampler g a
byScaling (one, other) = wholeOrScripted (one, other) $ mapSample (fromInteger . (+ low)) (scaledUpTo (high - low))
  where (low, high) = (toInteger (min one other), toInteger (max one other))

-- | For ranges of any size.
wholeBetween :: (RandomGen g, Integral a) => (a, a) -> Sampler g a
wholeBetween (one, other)
  | count <= bit 64 = byMasking genWord64 (one, other)
  | otherwise = wholeOrScripted (one, other) $
      mapSample (\offset -> min one other + fromInteger offset) (scaledBelow (64 * wordCount) (drawWords wordCount 0) count)
  where
    count = abs (toInteger one - toInteger other) + 1
    wordCount = length (takeWhile (> 0) (iterate (`shiftR` 64) count))
    drawWords remaining !total generator
      | remaining == 0 = (total, generator)
      | otherwise = case genWord64 generator of (bits, rest) -> drawWords (remaining - 1) (total `shiftL` 64 + toInteger bits) rest

-- | From 0 to 1, both included.
singleFraction :: RandomGen g => Sampler g Float
singleFraction = mapSample (\bits -> fromIntegral bits / 4294967296) genWord32

-- | The halves convert exactly, so their sum is the nearest 'Double' to the bits.
doubleFraction :: RandomGen g => Sampler g Double
doubleFraction = mapSample (\bits -> (half (bits `shiftR` 32) + half (bits .&. 0xffffffff) / 4294967296) / 4294967296) genWord64
  where half bits = fromIntegral (fromIntegral bits :: Int)

between :: (RandomGen g, RealFloat a) => Sampler g a -> (a, a) -> Sampler g a
between fraction (one, other)
  | one == other = (,) one
  | isInfinite one || isInfinite other = (,) (one + other)
  | otherwise = mapSample (\weight -> weight * one + (1 - weight) * other) (orScripted (steps + 1) weightAt fraction)
  where
    steps = bit 24
    weightAt step = 1 - fromInteger step / fromInteger steps
