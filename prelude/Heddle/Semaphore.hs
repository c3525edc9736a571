{-# LANGUAGE BangPatterns #-}
-- | What 'Control.Concurrent.QSem.QSem' and 'Control.Concurrent.QSemN.QSemN' have in common.
module Heddle.Semaphore (Semaphore, newSemaphore, acquire, release) where

import Control.Concurrent.MVar
import Control.Monad (unless)
import Data.IORef
import Heddle.IO (mask_, onException, uninterruptibleMask_)
import Heddle.Thread (hasInterrupts, orForV1)

-- | GHC's semaphores change their stock and wake their waiters under a lock. Only an exception can tell that from
-- an atomic update, which takes fewer steps, so the lock is for runs that explore where exceptions arrive.
data Semaphore = Atomic !(IORef Stock) | Locked !(MVar Stock)

-- | The free units, then the waiters: the oldest in order, and the newest reversed.
data Stock = Stock !Int [Waiter] [Waiter]

-- | How much a thread wants, and the box that is filled when it has been served.
data Waiter = Waiter !Int !(MVar ())

-- | The stock afterwards, and the boxes to fill.
type Change = Stock -> (Stock, [MVar ()])

newSemaphore :: String -> Int -> IO Semaphore
newSemaphore caller units
  | units < 0 = ioError (userError (caller ++ ": Initial quantity must be non-negative"))
  | otherwise = do
      needsLock <- hasInterrupts `orForV1` return False
      if needsLock then Locked <$> newMVar stock else Atomic <$> newIORef stock
  where stock = Stock units [] []

-- | Must be called masked. The function acts on the result before any lock is released.
update :: Semaphore -> (Stock -> (Stock, a)) -> (a -> IO b) -> IO b
update (Atomic stock) change finish = atomicModifyIORef' stock change >>= finish
update (Locked stock) change finish = do
  (!changed, result) <- change <$> takeMVar stock
  finish result <* putMVar stock changed

adjust :: Semaphore -> Change -> IO ()
adjust semaphore change = uninterruptibleMask_ (update semaphore change (mapM_ (`putMVar` ())))

-- | Takes units, or waits its turn for them. The first argument says how to wait for the lock.
acquire :: (IO Bool -> IO Bool) -> Semaphore -> Int -> IO ()
acquire entering semaphore !wanted = mask_ $ do
  served <- newEmptyMVar
  let waiter = Waiter wanted served
      takeOrJoin stock@(Stock free older newer)
        | wanted <= free = (Stock (free - wanted) older newer, True)
        | otherwise = (enqueue waiter stock, False)
      giveUp = adjust semaphore (leave waiter) `orForV1` adjust semaphore (serve . fst . withdraw waiter)
  isGranted <- entering (update semaphore takeOrJoin return)
  unless isGranted (takeMVar served `onException` giveUp)

release :: Semaphore -> Int -> IO ()
release semaphore !units = adjust semaphore (\(Stock free older newer) -> serve (Stock (free + units) older newer))

-- | A short queue stays in one list, so that the checker sees equal queues as equal states.
enqueue :: Waiter -> Stock -> Stock
enqueue waiter (Stock free older []) | null (drop 16 older) = Stock free (older ++ [waiter]) []
enqueue waiter (Stock free older newer) = Stock free older (waiter : newer)

-- | Takes a waiter out of the queue, or takes back what it has been granted meanwhile, and says whether it did that.
withdraw :: Waiter -> Stock -> (Stock, Bool)
withdraw (Waiter wanted served) (Stock free older newer)
  | all isOther older && all isOther newer = (Stock (free + wanted) older newer, True)
  | otherwise = (Stock free (filter isOther older) (filter isOther newer), False)
  where isOther (Waiter _ box) = box /= served

-- | As in GHC, those behind a waiter that merely leaves the queue are not served until the next signal.
leave :: Waiter -> Change
leave waiter stock = case withdraw waiter stock of
  (refilled, True) -> serve refilled
  (shortened, False) -> (shortened, [])

serve :: Change
serve = go []
  where
    go woken (Stock free (Waiter wanted box : older) newer)
      | wanted <= free = go (box : woken) (Stock (free - wanted) older newer)
    go woken (Stock free [] newer@(_ : _)) = go woken (Stock free (reverse newer) [])
    go woken stock = (stock, reverse woken)
