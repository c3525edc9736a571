-- | The monad of atomic memory transactions.
module Control.Monad.STM (STM, atomically, retry, orElse, check, throwSTM, catchSTM) where

import GHC.Conc

-- | Waits until the condition holds.
check :: Bool -> STM ()
check condition = if condition then return () else retry
