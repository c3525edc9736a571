{-# LANGUAGE MagicHash #-}

-- | Logarithms, rounded down.
module GHC.Integer.Logarithms (integerLog2#, integerLogBase#, wordLog2#) where

import GHC.Num.Integer (integerLog2, integerLogBase)
import Heddle.Unboxed

integerLog2# :: Integer -> Int#
integerLog2# n = Int# (fromIntegral (integerLog2 n))

integerLogBase# :: Integer -> Integer -> Int#
integerLogBase# base n = Int# (fromIntegral (integerLogBase base n))

wordLog2# :: Word# -> Int#
wordLog2# n = integerLog2# (toInteger (W# n))
