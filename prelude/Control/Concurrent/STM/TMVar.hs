-- | A transactional box that is either empty or full.
module Control.Concurrent.STM.TMVar
  ( TMVar, newTMVar, newEmptyTMVar, newTMVarIO, newEmptyTMVarIO
  , takeTMVar, putTMVar, readTMVar, swapTMVar
  , tryTakeTMVar, tryPutTMVar, tryReadTMVar, isEmptyTMVar
  , {-# YIELDING #-} mkWeakTMVar
  , writeTMVar
  ) where

import GHC.Conc
import Heddle.Weak (Weak, mkWeakVariable)

newtype TMVar a = TMVar (TVar (Maybe a)) deriving Eq

newTMVar :: a -> STM (TMVar a)
newTMVar value = TMVar <$> newTVar (Just value)

newTMVarIO :: a -> IO (TMVar a)
newTMVarIO value = TMVar <$> newTVarIO (Just value)

newEmptyTMVar :: STM (TMVar a)
newEmptyTMVar = TMVar <$> newTVar Nothing

newEmptyTMVarIO :: IO (TMVar a)
newEmptyTMVarIO = TMVar <$> newTVarIO Nothing

readTMVar :: TMVar a -> STM a
readTMVar (TMVar box) = readTVar box >>= maybe retry return

takeTMVar :: TMVar a -> STM a
takeTMVar var@(TMVar box) = readTMVar var <* writeTVar box Nothing

putTMVar :: TMVar a -> a -> STM ()
putTMVar (TMVar box) value = readTVar box >>= maybe (writeTVar box (Just value)) (const retry)

swapTMVar :: TMVar a -> a -> STM a
swapTMVar var@(TMVar box) new = readTMVar var <* writeTVar box (Just new)

tryReadTMVar :: TMVar a -> STM (Maybe a)
tryReadTMVar (TMVar box) = readTVar box

tryTakeTMVar :: TMVar a -> STM (Maybe a)
tryTakeTMVar (TMVar box) = do
  content <- readTVar box
  case content of
    Nothing -> return Nothing
    Just _ -> content <$ writeTVar box Nothing

tryPutTMVar :: TMVar a -> a -> STM Bool
tryPutTMVar (TMVar box) value = do
  content <- readTVar box
  case content of
    Nothing -> True <$ writeTVar box (Just value)
    Just _ -> return False

isEmptyTMVar :: TMVar a -> STM Bool
isEmptyTMVar (TMVar box) = readTVar box >>= \content -> return $! null content

mkWeakTMVar :: TMVar a -> IO () -> IO (Weak (TMVar a))
mkWeakTMVar = mkWeakVariable

-- | Fills it, whether it is empty or not.
writeTMVar :: TMVar a -> a -> STM ()
writeTMVar (TMVar box) = writeTVar box . Just
