-- | Semaphores from which a thread takes any quantity. Waiters are served in order.
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Control.Concurrent.MVar
import Control.Exception (mask_, onException, uninterruptibleMask_)
import Control.Monad (unless)
import Data.IORef

newtype QSemN = QSemN (IORef Stock)

-- | The free units, then the waiters: the oldest in order, and the newest reversed.
data Stock = Stock !Int [Waiter] [Waiter]

-- | How much a thread wants, and the box that is filled when it has been served.
data Waiter = Waiter !Int !(MVar ())

newQSemN :: Int -> IO QSemN
newQSemN units
  | units < 0 = ioError (userError "newQSemN: Initial quantity must be non-negative")
  | otherwise = QSemN <$> newIORef (Stock units [] [])

waitQSemN :: QSemN -> Int -> IO ()
waitQSemN semaphore@(QSemN stock) wanted = mask_ $ do
  served <- newEmptyMVar
  granted <- atomicModifyIORef' stock $ \(Stock free older newer) ->
    if wanted <= free
      then (Stock (free - wanted) older newer, True)
      else (Stock free older (Waiter wanted served : newer), False)
  unless granted $ takeMVar served `onException` giveUp semaphore (Waiter wanted served)

-- | An interrupted waiter leaves the queue, or hands back what it was granted meanwhile.
giveUp :: QSemN -> Waiter -> IO ()
giveUp semaphore (Waiter wanted served) = adjust semaphore $ \(Stock free older newer) ->
  let isOther (Waiter _ box) = box /= served
   in if all isOther older && all isOther newer
        then Stock (free + wanted) older newer
        else Stock free (filter isOther older) (filter isOther newer)

signalQSemN :: QSemN -> Int -> IO ()
signalQSemN semaphore units
  | units < 0 = error "signalQSemN: sz < 0"
  | otherwise = adjust semaphore (\(Stock free older newer) -> Stock (free + units) older newer)

-- | Changes the stock in one atomic step, and wakes those who can now be served.
adjust :: QSemN -> (Stock -> Stock) -> IO ()
adjust (QSemN stock) change =
  uninterruptibleMask_ $ atomicModifyIORef' stock (serve [] . change) >>= mapM_ (`putMVar` ())

serve :: [MVar ()] -> Stock -> (Stock, [MVar ()])
serve woken (Stock free (Waiter wanted box : older) newer)
  | wanted <= free = serve (box : woken) (Stock (free - wanted) older newer)
serve woken (Stock free [] newer@(_ : _)) = serve woken (Stock free (reverse newer) [])
serve woken stock = (stock, reverse woken)
