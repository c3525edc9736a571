{-# LANGUAGE PatternSynonyms #-}

-- | Mutable references in 'IO'.
module GHC.IORef (IORef, newIORef, readIORef, writeIORef, atomicModifyIORef', {-# YIELDING #-} IORef (.., IORef)) where

import Data.IORef
import Heddle.Unboxed.Action (pattern IORef)
