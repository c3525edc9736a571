-- | Transactional variables.
module Control.Concurrent.STM.TVar
  ( TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar
  , modifyTVar, modifyTVar', stateTVar, swapTVar, registerDelay
  , {-# YIELDING #-} mkWeakTVar
  ) where

import GHC.Conc
import Heddle.Weak (Weak, mkWeakVariable)

modifyTVar :: TVar a -> (a -> a) -> STM ()
modifyTVar var f = readTVar var >>= \old -> writeTVar var (f old)
{-# INLINE modifyTVar #-}

modifyTVar' :: TVar a -> (a -> a) -> STM ()
modifyTVar' var f = readTVar var >>= \old -> writeTVar var $! f old
{-# INLINE modifyTVar' #-}

stateTVar :: TVar s -> (s -> (a, s)) -> STM a
stateTVar var step = do
  old <- readTVar var
  let (result, new) = step old
  writeTVar var new
  return result

swapTVar :: TVar a -> a -> STM a
swapTVar var new = readTVar var <* writeTVar var new

mkWeakTVar :: TVar a -> IO () -> IO (Weak (TVar a))
mkWeakTVar = mkWeakVariable
