{-# LANGUAGE RankNTypes #-}

-- | State threads: mutation that cannot be seen from outside.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Heddle.Prim (ST)
import Heddle.ST

-- | Stricter than GHC's, as in the SC-Haskell paper: no reference can leave the action, so no two
-- threads can race on one. "Control.Monad.ST.Unsafe" has GHC's.
stToIO :: (forall s. ST s a) -> IO a
stToIO thread = unsafeSTToIO thread
