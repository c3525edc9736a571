{-# LANGUAGE Unsafe #-}

-- | The array classes with their access by offset, which skips the arithmetic of 'Data.Ix.index'.
module Data.Array.Base (IArray, UArray, module Exports) where

import Heddle.Array.Immutable (IArray, UArray)
import Heddle.Array.Immutable as Exports hiding (Array, IArray (..), UArray (..))
import Heddle.Array.Mutable as Exports hiding (IOArray, IOUArray, STArray, runSTArray, runSTUArray)
import Heddle.Array.Storage as Exports (safeRangeSize)
