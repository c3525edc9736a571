{-# LANGUAGE MagicHash #-}

-- | Integers as GHC holds them, and their logarithms.
module GHC.Num.Integer (Integer (IS, IP, IN), integerLog2, integerLog2#, integerLogBase, integerLogBase#) where

import Heddle.Limbs
import Heddle.Prim (integerBitLength)
import Heddle.Unboxed

-- | Rounded down, and 0 for a number that is not positive.
integerLog2 :: Integer -> Word
integerLog2 n = if n > 0 then fromIntegral (integerBitLength n - 1) else 0

integerLogBase :: Integer -> Integer -> Word
integerLogBase base n = if base < 2 then error "integerLogBase: the base is less than 2" else fst (divideBy base)
  where
    -- How often a power of the base goes into the number, and what is left.
    divideBy power
      | n < power = (0, n)
      | (count, rest) <- divideBy (power * power) = if rest < power then (2 * count, rest) else (2 * count + 1, rest `quot` power)

integerLog2# :: Integer -> Word#
integerLog2# n = Word# (integerLog2 n)

integerLogBase# :: Integer -> Integer -> Word#
integerLogBase# base n = Word# (integerLogBase base n)
