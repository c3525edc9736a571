{-# LANGUAGE BangPatterns #-}
-- | Turning random bits into evenly spread numbers. Each method is the one that random 1.2 uses for
-- the same type, so that a seed gives the same numbers.
module Heddle.Random.Sample
  (Sampler, mapSample, anyBits, byMasking, byScaling, wholeBetween, singleFraction, doubleFraction, between) where

import Data.Bits
import Data.Word
import Heddle.Random.Generator

type Sampler g a = g -> (a, g)

mapSample :: (a -> b) -> Sampler g a -> Sampler g b
mapSample f sample generator = case sample generator of (value, rest) -> let !result = f value in (result, rest)
{-# INLINE mapSample #-}

anyBits :: (Integral bits, Num a) => Sampler g bits -> Sampler g a
anyBits = mapSample fromIntegral

byMasking :: (Bits bits, Integral bits, Integral a) => Sampler g bits -> (a, a) -> Sampler g a
byMasking draw (one, other)
  | one == other = (,) one
  | otherwise = mapSample (\offset -> low + fromIntegral offset) (upTo draw (fromIntegral (max one other) - fromIntegral low))
  where low = min one other

-- | For types of up to 32 bits.
byScaling :: (RandomGen g, Integral a) => (a, a) -> Sampler g a
byScaling (one, other) = mapSample (fromInteger . (+ low)) (scaledUpTo (high - low))
  where (low, high) = (toInteger (min one other), toInteger (max one other))

-- | For ranges of any size.
wholeBetween :: (RandomGen g, Integral a) => (a, a) -> Sampler g a
wholeBetween (one, other)
  | count <= bit 64 = byMasking genWord64 (one, other)
  | otherwise = mapSample (\offset -> min one other + fromInteger offset) (scaledBelow (64 * wordCount) (drawWords wordCount 0) count)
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

between :: RealFloat a => Sampler g a -> (a, a) -> Sampler g a
between fraction (one, other)
  | one == other = (,) one
  | isInfinite one || isInfinite other = (,) (one + other)
  | otherwise = mapSample (\weight -> weight * one + (1 - weight) * other) fraction
