{-# LANGUAGE ImplicitParams, RankNTypes #-}

-- | Call stacks.
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, withFrozenCallStack, currentCallStack
  , emptyCallStack, getCallStack, fromCallSiteList, pushCallStack, popCallStack, prettyCallStack, prettySrcLoc
  , {-# YIELDING #-} freezeCallStack
  ) where

import Heddle.CallStack

callStack :: HasCallStack => CallStack
callStack = popCallStack ?callStack

withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack x = let ?callStack = freezeCallStack (popCallStack ?callStack) in x

-- | The profiler's stack, which GHC too leaves empty when it is not profiling.
currentCallStack :: IO [String]
currentCallStack = return []
