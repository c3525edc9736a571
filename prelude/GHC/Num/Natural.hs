{-# LANGUAGE MagicHash #-}

-- | Natural numbers as GHC holds them, and their logarithms.
module GHC.Num.Natural (Natural (NS, NB), naturalLog2, naturalLog2#, naturalLogBase) where

import GHC.Num.Integer
import Heddle.Limbs
import Heddle.Unboxed
import Numeric.Natural (Natural)

naturalLog2 :: Natural -> Word
naturalLog2 = integerLog2 . toInteger

naturalLog2# :: Natural -> Word#
naturalLog2# n = Word# (naturalLog2 n)

naturalLogBase :: Natural -> Natural -> Word
naturalLogBase base n = integerLogBase (toInteger base) (toInteger n)
