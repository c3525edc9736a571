-- | Semaphores from which a thread takes any quantity. Waiters are served in order.
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Heddle.IO (uninterruptibleMask_)
import Heddle.Semaphore
import Heddle.Thread (orForV1)

newtype QSemN = QSemN Semaphore

newQSemN :: Int -> IO QSemN
newQSemN units = QSemN <$> newSemaphore "newQSemN" units

waitQSemN :: QSemN -> Int -> IO ()
waitQSemN (QSemN semaphore) = acquire uninterruptibleMask_ semaphore

-- | A negative quantity takes units away, and may leave a debt.
signalQSemN :: QSemN -> Int -> IO ()
signalQSemN (QSemN semaphore) units
  | units < 0 = release semaphore units `orForV1` error "signalQSemN: sz < 0"
  | otherwise = release semaphore units
