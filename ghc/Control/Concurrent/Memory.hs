-- | heddle's ordered accesses, for GHC. Each is at least as strong as heddle's.
module Control.Concurrent.Memory (fence, compareAndSwap, readAcquire, writeRelease) where

import Data.IORef

-- | The thread's earlier accesses all take effect before its later ones.
fence :: IO ()
fence = newIORef () >>= \scratch -> atomicModifyIORef' scratch (\() -> ((), ()))

-- | In one step, which is also a fence: if the reference holds the first value, gives it the second. Says if it did.
compareAndSwap :: Eq a => IORef a -> a -> a -> IO Bool
compareAndSwap ref expected new = atomicModifyIORef' ref (\old -> if old == expected then (new, True) else (old, False))

-- | A read that none of the thread's later accesses gets ahead of.
readAcquire :: IORef a -> IO a
readAcquire ref = readIORef ref <* fence

-- | A write that gets ahead of none of the thread's earlier accesses.
writeRelease :: IORef a -> a -> IO ()
writeRelease = atomicWriteIORef
