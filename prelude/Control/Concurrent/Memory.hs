-- | Accesses that keep an order, for programs that must be right on every memory model.
module Control.Concurrent.Memory (fence, compareAndSwap, readAcquire, writeRelease) where

import Data.IORef
import Heddle.Driver (isModelled)
import Heddle.STM (atomically)

foreign import prim "readAcquire" acquire :: IORef a -> IO a
foreign import prim "writeRelease" release :: IORef a -> a -> IO ()

-- | The thread's earlier accesses all take effect before its later ones.
fence :: IO ()
fence = atomically (return ())

-- | In one step, which is also a fence: if the reference holds the first value, gives it the second. Says if it did.
compareAndSwap :: Eq a => IORef a -> a -> a -> IO Bool
compareAndSwap ref expected new = atomicModifyIORef' ref (\old -> if old == expected then (new, True) else (old, False))

-- | A read that none of the thread's later accesses gets ahead of.
readAcquire :: IORef a -> IO a
readAcquire ref = isModelled >>= \modelled -> if modelled then acquire ref else readIORef ref <* fence

-- | A write that gets ahead of none of the thread's earlier accesses.
writeRelease :: IORef a -> a -> IO ()
writeRelease ref value = isModelled >>= \modelled -> if modelled then release ref value else fence *> writeIORef ref value
