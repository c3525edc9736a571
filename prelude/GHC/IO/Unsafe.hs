-- | Running 'IO' from pure code.
module GHC.IO.Unsafe
  ( unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeDupableInterleaveIO, noDuplicate
  ) where

import Heddle.IO

unsafeDupableInterleaveIO :: IO a -> IO a
unsafeDupableInterleaveIO = unsafeInterleaveIO

-- | Each of the others already keeps its action to one core.
noDuplicate :: IO ()
noDuplicate = return ()
