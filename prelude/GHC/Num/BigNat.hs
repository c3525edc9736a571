{-# LANGUAGE MagicHash #-}

-- | Arrays of an integer's words.
module GHC.Num.BigNat (BigNat (..), BigNat#) where

import Heddle.Limbs
