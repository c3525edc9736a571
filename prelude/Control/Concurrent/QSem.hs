-- | Semaphores from which a thread takes one unit at a time. Waiters are served in order.
module Control.Concurrent.QSem (QSem, newQSem, waitQSem, signalQSem) where

import Heddle.Semaphore

newtype QSem = QSem Semaphore

newQSem :: Int -> IO QSem
newQSem units = QSem <$> newSemaphore "newQSem" units

-- | As in GHC, it can be interrupted while another thread is using the semaphore, even if a unit is free.
waitQSem :: QSem -> IO ()
waitQSem (QSem semaphore) = acquire id semaphore 1

signalQSem :: QSem -> IO ()
signalQSem (QSem semaphore) = release semaphore 1
