-- | Assertions, trees of tests, and how to run a tree.
module Test.HUnit.Base
  ( Test (..), (~=?), (~?=), (~:), (~?)
  , Assertion, assertFailure, assertBool, assertEqual, assertString, (@=?), (@?=), (@?)
  , Assertable (..), ListAssertable (..), AssertionPredicate, AssertionPredicable (..), Testable (..)
  , State (..), Counts (..), Path, Node (..), testCasePaths, testCaseCount, ReportStart, ReportProblem, performTest
  ) where

import Control.Monad (foldM, unless)
import GHC.Stack
import Test.HUnit.Lang

infix 1 @?, @=?, @?=, ~?, ~=?, ~?=
infixr 0 ~:

assertBool :: HasCallStack => String -> Bool -> Assertion
assertBool message holds = unless holds (assertFailure message)

assertString :: HasCallStack => String -> Assertion
assertString message = assertBool message (null message)

class Assertable t where
  assert :: HasCallStack => t -> Assertion

instance Assertable () where assert = return
instance Assertable Bool where assert holds = assertBool "" holds
instance ListAssertable t => Assertable [t] where assert list = listAssert list
instance Assertable t => Assertable (IO t) where assert action = action >>= assert

class ListAssertable t where
  listAssert :: HasCallStack => [t] -> Assertion

instance ListAssertable Char where listAssert message = assertString message

type AssertionPredicate = IO Bool

class AssertionPredicable t where
  assertionPredicate :: t -> AssertionPredicate

instance AssertionPredicable Bool where assertionPredicate = return
instance AssertionPredicable t => AssertionPredicable (IO t) where assertionPredicate action = action >>= assertionPredicate

(@?) :: (HasCallStack, AssertionPredicable t) => t -> String -> Assertion
condition @? message = assertionPredicate condition >>= assertBool message

-- | The question mark is on the side of the actual value.
(@=?), (@?=) :: (HasCallStack, Eq a, Show a) => a -> a -> Assertion
expected @=? actual = assertEqual "" expected actual
actual @?= expected = assertEqual "" expected actual

data Test = TestCase Assertion | TestList [Test] | TestLabel String Test

instance Show Test where
  showsPrec _ (TestCase _) = showString "TestCase _"
  showsPrec _ (TestList tests) = showString "TestList " . shows tests
  showsPrec _ (TestLabel label inner) = showString ("TestLabel " ++ label ++ " ") . shows inner

class Testable t where
  test :: HasCallStack => t -> Test

instance Testable Test where test = id
instance Assertable t => Testable (IO t) where test action = TestCase (assert action)
instance Testable t => Testable [t] where test tests = TestList (map test tests)

(~?) :: (HasCallStack, AssertionPredicable t) => t -> String -> Test
condition ~? message = TestCase (condition @? message)

(~=?), (~?=) :: (HasCallStack, Eq a, Show a) => a -> a -> Test
expected ~=? actual = TestCase (expected @=? actual)
actual ~?= expected = TestCase (actual @?= expected)

(~:) :: (HasCallStack, Testable t) => String -> t -> Test
label ~: inner = TestLabel label (test inner)

data Counts = Counts {cases, tried, errors, failures :: Int} deriving (Eq, Show, Read)

data State = State {path :: Path, counts :: Counts} deriving (Eq, Show, Read)

-- | From a test case up to the root.
type Path = [Node]

data Node = ListItem Int | Label String deriving (Eq, Show, Read)

testCases :: Test -> [(Path, Assertion)]
testCases = below []
  where
    below above (TestCase assertion) = [(above, assertion)]
    below above (TestList tests) = concat [below (ListItem number : above) inner | (number, inner) <- zip [0 ..] tests]
    below above (TestLabel label inner) = below (Label label : above) inner

testCasePaths :: Test -> [Path]
testCasePaths = map fst . testCases

testCaseCount :: Test -> Int
testCaseCount = length . testCases

type ReportStart state = State -> state -> IO state

type ReportProblem state = Maybe SrcLoc -> String -> State -> state -> IO state

performTest :: ReportStart state -> ReportProblem state -> ReportProblem state -> state -> Test -> IO (Counts, state)
performTest onStart onError onFailure initial tests = foldM perform (Counts (testCaseCount tests) 0 0 0, initial) (testCases tests)
  where
    perform (before, state) (place, assertion) = do
      started <- onStart (State place before) state
      let after = before {tried = tried before + 1}
          report problem totals = (,) totals <$> problem (State place totals) started
      performTestCase assertion >>= \result -> case result of
        Success -> return (after, started)
        Failure source message -> report (onFailure source message) after {failures = failures after + 1}
        Error source message -> report (onError source message) after {errors = errors after + 1}
