-- | Mutable arrays in 'Control.Monad.ST.ST'. No fence policy applies to them.
module Data.Array.ST (STArray, STUArray, runSTArray, runSTUArray, module Data.Array.MArray) where

import Data.Array.MArray
import Heddle.Array.Mutable (STArray, STUArray, runSTArray, runSTUArray)
