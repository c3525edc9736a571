-- | Exceptions and masking in 'IO', and the ways round it.
module GHC.IO
  ( IO, FilePath, evaluate, throwIO, catch, onException, bracket, finally
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_, unsafeUnmask, interruptible
  , unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeIOToST, unsafeSTToIO
  ) where

import Heddle.IO
import Heddle.ST
