{-# LANGUAGE MagicHash #-}

-- | Integers that are never negative.
module GHC.Natural
  ( Natural, minusNaturalMaybe, naturalToInteger, naturalFromInteger, powModNatural
  , {-# YIELDING #-} naturalToWord, wordToNatural
  , Natural (NatS#, NatJ#)
  ) where

import Heddle.Limbs
import Heddle.Real (repeatedlyCombine)
import Numeric.Natural

minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe m n = if m >= n then Just (m - n) else Nothing

naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger

powModNatural :: Natural -> Natural -> Natural -> Natural
powModNatural _ 0 modulus = 1 `mod` modulus
powModNatural base power modulus = repeatedlyCombine (\m n -> m * n `mod` modulus) (base `mod` modulus) power

naturalToWord :: Natural -> Word
naturalToWord = fromIntegral

wordToNatural :: Word -> Natural
wordToNatural = fromIntegral
