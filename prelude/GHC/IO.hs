{-# LANGUAGE PatternSynonyms #-}

-- | Exceptions and masking in 'IO', and the ways round it.
module GHC.IO
  ( IO, FilePath, evaluate, throwIO, catch, onException, bracket, finally
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_, unsafeUnmask, interruptible
  , unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeIOToST, unsafeSTToIO
  , {-# YIELDING #-} IO (.., IO), unIO, stToIO, ioToST, catchException
  ) where

import Control.Monad.ST.Unsafe (stToIO)
import Heddle.Exception (Exception)
import Heddle.IO
import Heddle.Prim (ST)
import Heddle.ST
import Heddle.Unboxed.Action (pattern IO, unIO)

ioToST :: IO a -> ST RealWorld a
ioToST = unsafeIOToST

catchException :: Exception e => IO a -> (e -> IO a) -> IO a
catchException action handler = action `seq` catch action handler
