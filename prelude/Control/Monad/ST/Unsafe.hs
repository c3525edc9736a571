-- | The ways out of a state thread that the type system cannot vouch for.
module Control.Monad.ST.Unsafe
  (stToIO, unsafeSTToIO, unsafeIOToST, unsafeInterleaveST, unsafeDupableInterleaveST) where

import Heddle.Prim (ST)
import Heddle.ST

-- | GHC's 'stToIO'. Its references can be shared between threads, and no policy fences their writes.
stToIO :: ST RealWorld a -> IO a
stToIO = unsafeSTToIO

unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = return action >>= \delayed -> return (performST delayed)
unsafeDupableInterleaveST = unsafeInterleaveST
{-# NOINLINE unsafeInterleaveST #-}
