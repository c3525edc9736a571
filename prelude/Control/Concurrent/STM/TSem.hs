-- | Transactional semaphores. Unlike 'Control.Concurrent.QSem', they promise no fairness.
module Control.Concurrent.STM.TSem (TSem, newTSem, waitTSem, signalTSem, signalTSemN) where

import Control.Concurrent.STM.TVar
import Control.Monad.STM
import Numeric.Natural (Natural)

newtype TSem = TSem (TVar Integer) deriving Eq

newTSem :: Integer -> STM TSem
newTSem units = TSem <$> (newTVar $! units)

waitTSem :: TSem -> STM ()
waitTSem (TSem var) = do
  units <- readTVar var
  check (units > 0)
  writeTVar var $! units - 1

signalTSem :: TSem -> STM ()
signalTSem = signalTSemN 1

signalTSemN :: Natural -> TSem -> STM ()
signalTSemN units (TSem var) = modifyTVar' var (+ toInteger units)
