-- | A box that is full or empty, which threads wait for.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar
  , tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  , withMVar, withMVarMasked, modifyMVar_, modifyMVar, modifyMVarMasked_, modifyMVarMasked
  , {-# YIELDING #-} mkWeakMVar, addMVarFinalizer
  ) where

import Heddle.IO
import Heddle.Weak (Weak, mkWeakVariable)

data MVar (a :: *)

foreign import prim "sameVariable" sameMVar :: MVar a -> MVar a -> Bool
foreign import prim "newEmptyMVar" newEmptyMVar :: IO (MVar a)
foreign import prim "newMVar" newMVar :: a -> IO (MVar a)
foreign import prim "takeMVar" takeMVar :: MVar a -> IO a
foreign import prim "readMVar" readMVar :: MVar a -> IO a
foreign import prim "putMVar" putMVar :: MVar a -> a -> IO ()
foreign import prim "tryTakeMVar" tryTakeMVar :: MVar a -> IO (Maybe a)
foreign import prim "tryReadMVar" tryReadMVar :: MVar a -> IO (Maybe a)
foreign import prim "tryPutMVar" tryPutMVar :: MVar a -> a -> IO Bool

instance Eq (MVar a) where
  (==) = sameMVar

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = fmap null (tryReadMVar box)

swapMVar :: MVar a -> a -> IO a
swapMVar box new = mask_ (takeMVar box <* putMVar box new)

withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar box use = bracket (takeMVar box) (putMVar box) use
withMVarMasked box use = mask_ (withMVar box use)

modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box update = mask $ \restore -> do
  old <- takeMVar box
  new <- restore (update old) `onException` putMVar box old
  putMVar box new
modifyMVarMasked_ box update = mask_ (modifyMVar_ box update)

modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box update = mask $ \restore -> do
  old <- takeMVar box
  (new, result) <- restore (update old >>= evaluate) `onException` putMVar box old
  putMVar box new
  return result
modifyMVarMasked box update = mask_ (modifyMVar box update)

mkWeakMVar :: MVar a -> IO () -> IO (Weak (MVar a))
mkWeakMVar = mkWeakVariable

addMVarFinalizer :: MVar a -> IO () -> IO ()
addMVarFinalizer box finaliser = mkWeakMVar box finaliser >> return ()
