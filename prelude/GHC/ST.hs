{-# LANGUAGE PatternSynonyms #-}

-- | State threads.
module GHC.ST (ST, runST, unsafeInterleaveST, unsafeDupableInterleaveST, {-# YIELDING #-} ST (.., ST), STRep) where

import Control.Monad.ST
import Control.Monad.ST.Unsafe
import Heddle.Unboxed.Action (pattern ST, STRep)
