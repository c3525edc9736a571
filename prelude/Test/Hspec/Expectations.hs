{-# LANGUAGE ScopedTypeVariables #-}
-- | What an example can expect. The actual value is always on the left.
module Test.Hspec.Expectations
  ( Expectation, expectationFailure, HasCallStack
  , shouldBe, shouldSatisfy, shouldStartWith, shouldEndWith, shouldContain, shouldMatchList, shouldReturn
  , shouldNotBe, shouldNotSatisfy, shouldNotContain, shouldNotReturn
  , shouldThrow, Selector, anyException, anyErrorCall, anyIOException, anyArithException, errorCall
  ) where

import Control.Exception
import Data.List (intercalate, isInfixOf, isPrefixOf, isSuffixOf, (\\))
import Data.Typeable (Proxy (..), typeRep)
import GHC.Stack (HasCallStack)
import Test.HUnit.Base

infix 1 `shouldBe`, `shouldSatisfy`, `shouldStartWith`, `shouldEndWith`, `shouldContain`, `shouldMatchList`, `shouldReturn`
infix 1 `shouldNotBe`, `shouldNotSatisfy`, `shouldNotContain`, `shouldNotReturn`, `shouldThrow`

type Expectation = Assertion

expectationFailure :: HasCallStack => String -> Expectation
expectationFailure message = assertFailure message

shouldBe, shouldNotBe :: (HasCallStack, Show a, Eq a) => a -> a -> Expectation
actual `shouldBe` expected = actual @?= expected
actual `shouldNotBe` unwanted = assertBool ("not expected: " ++ show actual) (actual /= unwanted)

shouldReturn, shouldNotReturn :: (HasCallStack, Show a, Eq a) => IO a -> a -> Expectation
action `shouldReturn` expected = action >>= (`shouldBe` expected)
action `shouldNotReturn` unwanted = action >>= (`shouldNotBe` unwanted)

shouldSatisfy, shouldNotSatisfy :: (HasCallStack, Show a) => a -> (a -> Bool) -> Expectation
actual `shouldSatisfy` holds = assertBool ("predicate failed on: " ++ show actual) (holds actual)
actual `shouldNotSatisfy` holds = assertBool ("predicate succeeded on: " ++ show actual) (not (holds actual))

shouldStartWith, shouldEndWith, shouldContain, shouldNotContain, shouldMatchList :: (HasCallStack, Show a, Eq a) => [a] -> [a] -> Expectation
whole `shouldStartWith` part = assertBool (relation whole "does not start with" part) (part `isPrefixOf` whole)
whole `shouldEndWith` part = assertBool (relation whole "does not end with" part) (part `isSuffixOf` whole)
whole `shouldContain` part = assertBool (relation whole "does not contain" part) (part `isInfixOf` whole)
whole `shouldNotContain` part = assertBool (relation whole "does contain" part) (not (part `isInfixOf` whole))
actual `shouldMatchList` expected = assertBool message (null missing && null extra)
  where
    (missing, extra) = (expected \\ actual, actual \\ expected)
    message = unlines $
      ["Actual list is not a permutation of expected list!", row "expected list contains:  " expected, row "actual list contains:    " actual]
        ++ [row "the missing elements are:" missing | not (null missing)] ++ [row "the extra elements are:  " extra | not (null extra)]
    row heading list = "  " ++ heading ++ " [" ++ intercalate ", " (map show list) ++ "]"

relation :: Show a => a -> String -> a -> String
relation whole verb part = unwords [show whole, verb, show part]

type Selector e = e -> Bool

shouldThrow :: forall e a. (HasCallStack, Exception e) => IO a -> Selector e -> Expectation
action `shouldThrow` isExpected = try action >>= \ending -> case ending of
  Right _ -> expectationFailure ("did not get expected exception: " ++ kind)
  Left problem -> assertBool ("predicate failed on expected exception: " ++ kind ++ " (" ++ show problem ++ ")") (isExpected problem)
  where kind = show (typeRep (Proxy :: Proxy e))

anyException :: Selector SomeException
anyException _ = True

anyErrorCall :: Selector ErrorCall
anyErrorCall _ = True

anyIOException :: Selector IOException
anyIOException _ = True

anyArithException :: Selector ArithException
anyArithException _ = True

errorCall :: String -> Selector ErrorCall
errorCall expected (ErrorCall message) = message == expected
