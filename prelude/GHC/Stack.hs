-- | Call stacks. heddle accepts 'HasCallStack' and records nothing, so every stack is empty.
module GHC.Stack
  (HasCallStack, CallStack, SrcLoc (..), callStack, emptyCallStack, getCallStack, prettyCallStack, withFrozenCallStack) where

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
prettyCallStack _ = ""

withFrozenCallStack :: a -> a
withFrozenCallStack x = x
