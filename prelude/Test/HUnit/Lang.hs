-- | A failed assertion is an exception.
module Test.HUnit.Lang
  (Assertion, assertFailure, assertEqual, Result (..), performTestCase, HUnitFailure (..), FailureReason (..), formatFailureReason) where

import Control.DeepSeq (deepseq)
import Control.Exception
import Control.Monad (unless)
import GHC.Stack
import Heddle.Testing

type Assertion = IO ()

data HUnitFailure = HUnitFailure (Maybe SrcLoc) FailureReason deriving (Eq, Show)

instance Exception HUnitFailure

data FailureReason = Reason String | ExpectedButGot (Maybe String) String String deriving (Eq, Show)

data Result = Success | Failure (Maybe SrcLoc) String | Error (Maybe SrcLoc) String deriving (Eq, Show)

-- | The message is evaluated first, so that an exception inside it belongs to the test and not to the report.
failWith :: HasCallStack => FailureReason -> IO a
failWith reason = formatFailureReason reason `deepseq` throwIO (HUnitFailure (outermostCall callStack) reason)

assertFailure :: HasCallStack => String -> IO a
assertFailure message = failWith (Reason message)

assertEqual :: (HasCallStack, Eq a, Show a) => String -> a -> a -> Assertion
assertEqual preface expected actual = unless (actual == expected) $
  failWith (ExpectedButGot (if null preface then Nothing else Just preface) (show expected) (show actual))

formatFailureReason :: FailureReason -> String
formatFailureReason (Reason message) = message
formatFailureReason (ExpectedButGot preface expected actual) =
  foldMap (++ "\n") preface ++ "expected: " ++ expected ++ "\n but got: " ++ actual

performTestCase :: Assertion -> IO Result
performTestCase assertion = either classify (const Success) <$> trySynchronous assertion
  where
    classify problem = case fromException problem of
      Just (HUnitFailure place reason) -> Failure place (formatFailureReason reason)
      Nothing -> Error Nothing (show problem)
