-- | Semaphores from which a thread takes one unit at a time. Waiters are served in order.
module Control.Concurrent.QSem (QSem, newQSem, waitQSem, signalQSem) where

import Control.Concurrent.QSemN

newtype QSem = QSem QSemN

newQSem :: Int -> IO QSem
newQSem units
  | units < 0 = ioError (userError "newQSem: Initial quantity must be non-negative")
  | otherwise = QSem <$> newQSemN units

waitQSem :: QSem -> IO ()
waitQSem (QSem semaphore) = waitQSemN semaphore 1

signalQSem :: QSem -> IO ()
signalQSem (QSem semaphore) = signalQSemN semaphore 1
