{-# LANGUAGE PatternSynonyms #-}

-- | The basic operations on an 'MVar'.
module GHC.MVar
  ( MVar, newMVar, newEmptyMVar, takeMVar, readMVar, putMVar, tryTakeMVar, tryReadMVar, tryPutMVar, isEmptyMVar
  , {-# YIELDING #-} MVar (.., MVar)
  ) where

import Control.Concurrent.MVar
import Heddle.Unboxed.Action (pattern MVar)
