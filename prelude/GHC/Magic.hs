{-# LANGUAGE MagicHash #-}

-- | Hints to the optimiser.
module GHC.Magic (inline, noinline, lazy, oneShot, runRW#) where

import Heddle.Base (lazy)
import Heddle.Unboxed.Control (runRW#)

inline, noinline :: a -> a
inline x = x
noinline x = x
{-# NOINLINE noinline #-}

oneShot :: (a -> b) -> a -> b
oneShot f = f
