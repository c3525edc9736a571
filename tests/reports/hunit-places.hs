-- HUnit gives the line at which the test's own code called an assertion, or a helper that passes its call stack on.
import GHC.Stack (HasCallStack)
import System.IO (stdout)
import Test.HUnit

assertEven :: HasCallStack => Int -> Assertion
assertEven n = assertBool (show n ++ " is odd") (even n)

main :: IO ()
main = fmap (const ()) . runTestText (putTextToHandle stdout False) $ test
  [ "operator" ~: 1 ~?= (2 :: Int)
  , "helper" ~: assertEven 3
  , TestCase (assertFailure "plain")
  ]
