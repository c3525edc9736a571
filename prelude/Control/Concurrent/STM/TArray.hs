{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses #-}
-- | Transactional arrays: one 'TVar' for each element.
module Control.Concurrent.STM.TArray (TArray) where

import Control.Monad (replicateM)
import GHC.Conc
import Heddle.Array.Immutable
import Heddle.Array.Mutable
import Heddle.Array.Storage (safeRangeSize)

newtype TArray i e = TArray (Array i (TVar e)) deriving Eq

instance MArray TArray e STM where
  getBounds (TArray vars) = return (bounds vars)
  getNumElements (TArray vars) = return (numElements vars)
  newArray limits value = TArray . listArray limits <$> replicateM (safeRangeSize limits) (newTVar value)
  unsafeRead (TArray vars) offset = readTVar (unsafeAt vars offset)
  unsafeWrite (TArray vars) offset = writeTVar (unsafeAt vars offset)
