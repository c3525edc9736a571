-- HUnit's assertions, tests and report. Source locations are left out, since they hold this file's path.
import Control.Exception
import Data.List (isInfixOf)
import System.IO
import Test.HUnit
import Test.HUnit.Lang (HUnitFailure (..), formatFailureReason)
import Test.HUnit.Terminal (terminalAppearance)

suite :: Test
suite = TestList
  [ "sums" ~: [2 ~=? 1 + (1 :: Int), 1 + 1 ~?= (3 :: Int), "odd: one" ~: even (1 :: Int) ~? "not even"]
  , TestCase (assertEqual "with a preface" "a" "b")
  , TestLabel "throws" (TestCase (() <$ evaluate (1 `div` (0 :: Int))))
  , TestCase (assertString "")
  , TestCase (assertString "a message\non two lines")
  , test (return False :: IO Bool)
  , test [return "why" :: IO String]
  , "inside IO" ~: (return True :: IO Bool) @? "unseen"
  , TestLabel "" (TestCase (assertBool "" False))
  , TestCase (ioError (userError "disk full"))
  ]

main :: IO ()
main = do
  (totals, report) <- runTestText putTextToShowS suite
  putStr (unlines (filter (not . (".hs:" `isInfixOf`)) (lines (report ""))))
  print totals
  print (testCaseCount suite, map showPath (testCasePaths suite))
  print (take 3 (testCasePaths suite))
  print suite
  (_, erased) <- runTestText (putTextToHandle stdout True) (test ["a" ~: True @?= True, "b" ~: 'b' @=? 'b'])
  print erased
  try ('a' @?= 'b') >>= either (\(HUnitFailure _ why) -> print why >> putStrLn (formatFailureReason why)) return
  print (terminalAppearance "abc\rd\nxy\bz")
  try (runTestTTAndExit (TestList [])) >>= either (\e -> print (e :: SomeException)) return
  try (runTestTTAndExit suite) >>= either (\e -> print (e :: SomeException)) return
