-- | Boxed arrays.
module GHC.Arr (module Data.Array, unsafeAt, numElements, Ix (..), STArray) where

import Data.Array
import Data.Array.ST (STArray)
import Data.Array.Base (numElements, unsafeAt)
import Heddle.Ix (Ix (..))
