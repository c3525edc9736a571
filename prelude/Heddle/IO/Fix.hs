-- | Feeding an action its own result.
module Heddle.IO.Fix (fixIO) where

import Heddle.Exception
import Heddle.IO

-- | Looking at the result too early is a loop, which is reported under a name of its own.
fixIO :: (a -> IO a) -> IO a
fixIO f = unsafeFixIO (\result -> unsafeInterleaveIO (evaluate result `catch` tooEarly) >>= f)
  where
    tooEarly NonTermination = throwIO FixIOException
