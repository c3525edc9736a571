-- | The types of "GHC.Stack".
module GHC.Stack.Types
  ( HasCallStack, CallStack (..), SrcLoc (..)
  , emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack, pushCallStack
  ) where

import Heddle.CallStack
