{-# LANGUAGE PatternSynonyms #-}

-- | Mutable references in @ST@.
module GHC.STRef (STRef, newSTRef, readSTRef, writeSTRef, {-# YIELDING #-} STRef (.., STRef)) where

import Data.STRef
import Heddle.Unboxed.Action (pattern STRef)
