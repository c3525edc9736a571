{-# LANGUAGE ImplicitParams #-}

-- | Call stacks. The compiler pushes a call wherever a function that asks for 'HasCallStack' is used.
module Heddle.CallStack where

import Data.List (intercalate)

type HasCallStack = (?callStack :: CallStack)

data CallStack = EmptyCallStack | PushCallStack String SrcLoc CallStack | FreezeCallStack CallStack

instance Show CallStack where
  showsPrec _ = shows . getCallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack function place outer) = (function, place) : getCallStack outer
getCallStack (FreezeCallStack stack) = getCallStack stack

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = foldr (uncurry PushCallStack) EmptyCallStack

-- | A frozen stack is changed neither by a push nor by a pop.
freezeCallStack, popCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack
popCallStack (PushCallStack _ _ outer) = outer
popCallStack stack = stack

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack _ stack@(FreezeCallStack _) = stack
pushCallStack (function, place) stack = PushCallStack function place stack

-- | What the compiler calls. The second goes back to an earlier call from the same place, if there is one.
pushCall, pushCallOnce :: String -> String -> String -> Int -> Int -> Int -> Int -> CallStack -> CallStack
pushCall function home file line column endLine endColumn =
  pushCallStack (function, SrcLoc "main" home file line column endLine endColumn)
pushCallOnce function home file line column endLine endColumn stack = search stack
  where
    search earlier@(PushCallStack _ (SrcLoc _ otherHome _ otherLine otherColumn _ _) outer)
      | (line, column, home) == (otherLine, otherColumn, otherHome) = earlier
      | otherwise = search outer
    search _ = pushCall function home file line column endLine endColumn stack
{-# NOINLINE pushCall #-}
{-# NOINLINE pushCallOnce #-}

prettyCallStack :: CallStack -> String
prettyCallStack stack = case getCallStack stack of
  [] -> ""
  calls -> intercalate "\n  " ("CallStack (from HasCallStack):" : map describe calls)
  where
    describe (function, place) = function ++ ", called at " ++ prettySrcLoc place
{-# NOINLINE prettyCallStack #-}

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  intercalate ":" [file, show line, show column] ++ " in " ++ package ++ ":" ++ home
