-- | The identity of one run of a graph.
module Heddle.Cnc.Run (Run, newRun) where

import Control.Monad.ST (ST)
import Data.STRef (STRef, newSTRef)
import Unsafe.Coerce (unsafeCoerce)

-- | The reference is only ever compared, so it may leave its state thread.
newtype Run = Run (STRef () ()) deriving Eq

newRun :: ST s Run
newRun = Run . unsafeCoerce <$> newSTRef ()
