-- | Compare-and-swap on a reference, by the identity of its value, as in the atomic-primops package.
module Data.Atomics
  ( Ticket, peekTicket, readForCAS, casIORef, casIORef2, atomicModifyIORefCAS, atomicModifyIORefCAS_
  , storeLoadBarrier, loadLoadBarrier, writeBarrier
  ) where

import Control.Concurrent.Memory (fence)
import Data.IORef
import Heddle.Base (lazy)

-- | A value as it was seen in a reference.
data Ticket a = Ticket a

-- | Says whether it swapped, and gives what the reference holds afterwards.
foreign import prim "casRef" casRef :: IORef a -> a -> a -> IO (Bool, a)

-- | The optimiser must not see through this, or it might take the value apart and build another in its place.
peekTicket :: Ticket a -> a
peekTicket ticket = case lazy ticket of Ticket value -> lazy value
{-# NOINLINE peekTicket #-}

-- | A plain read.
readForCAS :: IORef a -> IO (Ticket a)
readForCAS ref = Ticket <$> readIORef ref

-- | In one step, which is also a fence: writes the value if the reference still holds the ticket's. It says whether it
-- did, and gives a ticket for the next attempt.
casIORef :: IORef a -> Ticket a -> a -> IO (Bool, Ticket a)
casIORef ref (Ticket expected) new = casRef ref expected new >>= \(isSwapped, held) -> return (isSwapped, Ticket held)

casIORef2 :: IORef a -> Ticket a -> Ticket a -> IO (Bool, Ticket a)
casIORef2 ref expected (Ticket new) = casIORef ref expected new

-- | Applies the function before it swaps, and again whenever another thread has got in between.
atomicModifyIORefCAS :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORefCAS ref change = readForCAS ref >>= attempt
  where
    attempt ticket = case change (peekTicket ticket) of
      (new, result) -> new `seq` casIORef ref ticket new >>= \(isSwapped, next) -> if isSwapped then return result else attempt next

atomicModifyIORefCAS_ :: IORef a -> (a -> a) -> IO ()
atomicModifyIORefCAS_ ref change = atomicModifyIORefCAS ref (\old -> (change old, ()))

-- | A full fence.
storeLoadBarrier :: IO ()
storeLoadBarrier = fence

-- | Earlier reads come before later ones. On x86, and so on @tso@, it does nothing.
foreign import prim "readBarrier" loadLoadBarrier :: IO ()

-- | Earlier writes come before later ones. On x86, and so on @tso@, it does nothing.
foreign import prim "writeBarrier" writeBarrier :: IO ()
