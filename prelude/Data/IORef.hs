-- | Mutable references in 'IO'. Their reads and writes go through the memory model.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  , {-# YIELDING #-} mkWeakIORef
  ) where

import Heddle.IO (evaluate)
import Heddle.Weak (Weak, mkWeakVariable)

data IORef (a :: *)

foreign import prim "sameVariable" sameIORef :: IORef a -> IORef a -> Bool
foreign import prim "newRef" newIORef :: a -> IO (IORef a)
foreign import prim "readRef" readIORef :: IORef a -> IO a
foreign import prim "writeRef" writeIORef :: IORef a -> a -> IO ()
foreign import prim "atomicWriteRef" atomicWriteIORef :: IORef a -> a -> IO ()
foreign import prim "atomicModifyRef" atomicModifyLazily :: IORef a -> (a -> (a, b)) -> IO (a, b)

instance Eq (IORef a) where
  (==) = sameIORef

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \old -> writeIORef ref (f old)
modifyIORef' ref f = readIORef ref >>= \old -> writeIORef ref $! f old
{-# INLINE modifyIORef #-}
{-# INLINE modifyIORef' #-}

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = atomicModifyLazily ref f >>= \(_, result) -> return result
atomicModifyIORef' ref f = atomicModifyLazily ref f >>= \(new, result) -> evaluate new >> evaluate result

mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
mkWeakIORef = mkWeakVariable
