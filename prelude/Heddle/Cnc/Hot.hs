{-# LANGUAGE BangPatterns #-}
-- | The variables that all of a graph's steps contend for.
--
-- They are transactional. With 'Data.IORef.atomicModifyIORef' they would hold thunks, and every thread
-- would queue behind one that was stopped while it evaluated such a thunk.
module Heddle.Cnc.Hot (Hot, newHot, readHot, writeHot, modifyHot) where

import GHC.Conc

newtype Hot a = Hot (TVar a)

newHot :: a -> IO (Hot a)
newHot initial = Hot <$> newTVarIO initial

readHot :: Hot a -> IO a
readHot (Hot variable) = readTVarIO variable

writeHot :: Hot a -> a -> IO ()
writeHot (Hot variable) = atomically . writeTVar variable

modifyHot :: Hot a -> (a -> (a, reply)) -> IO reply
modifyHot (Hot variable) f = atomically $ readTVar variable >>= \old -> case f old of
  (!new, !reply) -> reply <$ writeTVar variable new
{-# INLINE modifyHot #-}
