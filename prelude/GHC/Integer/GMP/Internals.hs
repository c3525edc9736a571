{-# LANGUAGE MagicHash #-}

-- | Integers as integer-gmp shows them.
module GHC.Integer.GMP.Internals (Integer (S#, Jp#, Jn#), BigNat (..), module GHC.Integer) where

import GHC.Integer
import Heddle.Limbs
