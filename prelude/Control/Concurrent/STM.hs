-- | Software transactional memory: the monad and all of its variables and queues.
module Control.Concurrent.STM
  ( module Control.Monad.STM
  , module Control.Concurrent.STM.TArray
  , module Control.Concurrent.STM.TBQueue
  , module Control.Concurrent.STM.TChan
  , module Control.Concurrent.STM.TMVar
  , module Control.Concurrent.STM.TQueue
  , module Control.Concurrent.STM.TVar
  , {-# YIELDING #-} mkWeakTVar, mkWeakTMVar
  ) where

import Control.Concurrent.STM.TArray
import Control.Concurrent.STM.TBQueue
import Control.Concurrent.STM.TChan
import Control.Concurrent.STM.TMVar
import Control.Concurrent.STM.TQueue
import Control.Concurrent.STM.TVar
import Control.Monad.STM
