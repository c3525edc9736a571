-- | Pairs.
module Data.Tuple (fst, snd, curry, uncurry, swap, {-# YIELDING #-} Solo (..), getSolo) where

import GHC.Tuple

swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
