-- | Call stacks. heddle accepts 'HasCallStack' and records nothing, so 'callStack' is empty.
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, withFrozenCallStack, currentCallStack
  , emptyCallStack, getCallStack, fromCallSiteList, pushCallStack, popCallStack, prettyCallStack, prettySrcLoc
  ) where

import Data.List (intercalate)
import Heddle.BuiltIn (HasCallStack)

newtype CallStack = CallStack {getCallStack :: [(String, SrcLoc)]}

instance Show CallStack where
  showsPrec _ = shows . getCallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

callStack, emptyCallStack :: CallStack
callStack = emptyCallStack
emptyCallStack = CallStack []

prettyCallStack :: CallStack -> String
prettyCallStack (CallStack []) = ""
prettyCallStack (CallStack calls) =
  intercalate "\n  " ("CallStack (from HasCallStack):" : [name ++ ", called at " ++ prettySrcLoc place | (name, place) <- calls])

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package inModule file line column _ _) =
  intercalate ":" [file, show line, show column] ++ " in " ++ package ++ ":" ++ inModule

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = CallStack

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack call = CallStack . (call :) . getCallStack

popCallStack :: CallStack -> CallStack
popCallStack = CallStack . drop 1 . getCallStack

-- | The profiler's stack, which GHC too leaves empty when it is not profiling.
currentCallStack :: IO [String]
currentCallStack = return []

withFrozenCallStack :: a -> a
withFrozenCallStack x = x
