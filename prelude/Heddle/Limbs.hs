{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Integers as GHC holds them: one word, or a sign and an array of words with the least significant first.
module Heddle.Limbs where

import Data.Bits (shiftL, shiftR, toIntegralSized)
import Heddle.ByteArray
import Heddle.Unboxed
import Heddle.Unboxed.Array (ByteArray#)
import Numeric.Natural (Natural)

type BigNat# = ByteArray#

data BigNat = BN# {unBigNat :: BigNat#}

toLimbs :: Integer -> BigNat
toLimbs n = BN# (fromWords (map fromInteger (takeWhile (> 0) (iterate (`shiftR` 64) n))))

fromLimbs :: BigNat# -> Integer
fromLimbs limbs = foldr (\limb higher -> shiftL higher 64 + toInteger limb) 0 (toWords limbs)

-- | The limbs of a number's magnitude, if it passes a test.
limbsIf :: (Integer -> Bool) -> Integer -> Maybe BigNat
limbsIf test n = if test n then Just (toLimbs (abs n)) else Nothing

pattern IS :: Int# -> Integer
pattern IS n <- (toIntegralSized -> Just (I# n)) where IS n = toInteger (I# n)

pattern IP, IN :: BigNat# -> Integer
pattern IP limbs <- (limbsIf (> toInteger (maxBound :: Int)) -> Just (BN# limbs)) where IP limbs = fromLimbs limbs
pattern IN limbs <- (limbsIf (< toInteger (minBound :: Int)) -> Just (BN# limbs)) where IN limbs = negate (fromLimbs limbs)
{-# COMPLETE IS, IP, IN #-}

pattern NS :: Word# -> Natural
pattern NS n <- (toIntegralSized -> Just (W# n)) where NS n = fromIntegral (W# n)

pattern NB :: BigNat# -> Natural
pattern NB limbs <- (limbsIf (> toInteger (maxBound :: Word)) . toInteger -> Just (BN# limbs))
  where NB limbs = fromInteger (fromLimbs limbs)
{-# COMPLETE NS, NB #-}

-- * The same under the names of integer-gmp

pattern S# :: Int# -> Integer
pattern S# n = IS n

pattern Jp#, Jn# :: BigNat -> Integer
pattern Jp# big <- IP (BN# -> big) where Jp# (BN# limbs) = IP limbs
pattern Jn# big <- IN (BN# -> big) where Jn# (BN# limbs) = IN limbs
{-# COMPLETE S#, Jp#, Jn# #-}

pattern NatS# :: Word# -> Natural
pattern NatS# n = NS n

pattern NatJ# :: BigNat -> Natural
pattern NatJ# big <- NB (BN# -> big) where NatJ# (BN# limbs) = NB limbs
{-# COMPLETE NatS#, NatJ# #-}
