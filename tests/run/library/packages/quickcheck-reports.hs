-- What QuickCheck reports. The test data depend on the size alone, so that no line depends on the seed.
import Control.Concurrent (threadDelay)
import Control.Exception
import Control.Monad
import Data.IORef
import Data.STRef
import Test.QuickCheck
import Test.QuickCheck.Monadic as Monadic

atSize :: Testable p => (Int -> p) -> Property
atSize = forAllShrink getSize shrink

data Unshowable = Unshowable

instance Show Unshowable where
  show _ = errorWithoutStackTrace "cannot be shown"

check :: Testable p => String -> p -> IO ()
check name p = putStrLn ("-- " ++ name) >> quickCheck p

main :: IO ()
main = do
  check "constant" True
  check "constant failure" False
  check "unit" ()
  check "again" (again True)
  check "once" (once (atSize (>= 0)))
  check "shrinks" (atSize (< 10))
  check "one shrink" (forAllShrink (pure (1 :: Int)) shrink (< 0))
  check "many shrinks" (forAllShrink (pure [5, 70, -3, 12 :: Int]) shrink (all (< 9)))
  check "no shrinking" (noShrinking (forAllShrink (pure (50 :: Int)) shrink (< 9)))
  check "two arguments" (atSize $ \a -> forAllShrink (pure "hello") shrink $ \b -> a < 3 || length b < 2)
  check "equality" (atSize $ \n -> min n 4 === n)
  check "inequality" (atSize $ \n -> n =/= 2)
  check "counterexample" (atSize $ \n -> counterexample "outer" (counterexample "inner\ntwo" (n < 1)))
  check "blind" (forAllBlind getSize (< 3))
  check "shown" (forAllShow getSize (\n -> "size " ++ show n) (< 3))
  check "exception" (atSize $ \n -> 1 `div` (n - 2) < 5)
  check "long exception" (atSize $ \n -> n < 2 || errorWithoutStackTrace "two\nlines")
  check "exception in a generator" (forAll (errorWithoutStackTrace "no values" :: Gen Int) (> 0))
  check "exception in show" (forAll (pure Unshowable) (const False))
  check "exception in shrink" (forAllShrink (pure 'a') (\_ -> errorWithoutStackTrace "no shrinks") (const False))
  check "gives up" (atSize $ \n -> n < 0 ==> True)
  check "gives up later" (atSize $ \n -> n < 5 ==> label "small" True)
  check "discards" (atSize $ \n -> n /= 7 ==> True)
  check "discard" (atSize $ \n -> if n == 3 then discard else True)
  check "Discard" Discard
  check "Maybe" (atSize $ \n -> if n == 3 then Nothing else Just True)
  check "expected failure" (expectFailure (atSize (< 3)))
  check "expected exception" (expectFailure (atSize $ \n -> 1 `div` n > 0))
  check "no expected failure" (expectFailure (atSize (>= 0)))
  check "one label" (atSize $ \_ -> label "all" True)
  check "labels" (atSize $ \n -> label (if n < 25 then "small" else "large") True)
  check "ties" (atSize $ \n -> collect (n `mod` 4) True)
  check "two labels" (atSize $ \n -> collect (n < 5) (collect (n `mod` 3) True))
  check "one class" (atSize $ \n -> classify (n < 22) "small" True)
  check "classes" (atSize $ \n -> classify (n < 2) "tiny" (classify (n < 60) "small" (classify False "never" (collect (even n) True))))
  check "finer" (withMaxSuccess 1000 (atSize $ \n -> collect (n < 7) True))
  check "coarser" (withMaxSuccess 7 (atSize $ \n -> collect n True))
  check "uneven" (withMaxSuccess 130 (atSize $ \n -> collect (n `div` 40) True))
  check "tables" (atSize $ \n -> tabulate "Digits" (map (: []) (show (n `div` 30 * 11))) (tabulate "Bits" [show (odd n)] True))
  check "tables and labels" (atSize $ \n -> collect (odd n) (tabulate "Bits" [show (odd n)] True))
  check "covered" (atSize $ \n -> cover 20 (n < 30) "small" True)
  check "not covered" (atSize $ \n -> cover 50 (n < 30) "small" (cover 1.5 False "never" True))
  check "table not covered" (atSize $ \n -> coverTable "Bits" [("True", 75), ("False", 5)] (tabulate "Bits" [show (odd n)] True))
  check "checked coverage" (checkCoverage (atSize $ \n -> cover 10 (n < 60) "small" True))
  check "slowly checked coverage" (checkCoverage (atSize $ \n -> cover 50 (n < 60) "small" True))
  check "failed coverage" (checkCoverage (atSize $ \n -> cover 90 (n < 30) "small" True))
  check "and" (atSize $ \n -> counterexample "left" (n < 9) .&&. counterexample "right" (n < 4))
  check "or" (atSize $ \n -> counterexample "left" (n < 9) .||. counterexample "right" (n < 4))
  check "or, with exceptions" ((errorWithoutStackTrace "left" :: Bool) .||. (1 === (2 :: Int)))
  check "conjoin" (conjoin [label "a" True, label "b" True])
  check "conjoin nothing" (conjoin ([] :: [Bool]))
  check "disjoin nothing" (disjoin ([] :: [Bool]))
  check "conjoin discards" (conjoin [property Discard, property False])
  check "disjoin discards" (disjoin [property Discard, property False])
  check "whenFail" (atSize $ \n -> whenFail (putStrLn ("failed at " ++ show n)) (n < 2))
  check "whenFail'" (forAllShrink (pure (8 :: Int)) shrink $ \n -> whenFail' (putStrLn ("failed at " ++ show n)) (n < 2))
  check "total" (total [1, errorWithoutStackTrace "partial" :: Int])
  check "within" (within 20000 (ioProperty (threadDelay 60000000)))
  check "ioProperty" (ioProperty (pure True))
  check "verbose" (verbose (withMaxSuccess 3 (atSize $ \n -> n /= 33 ==> n === n)))
  check "verbose failure" (verbose (atSize (< 2)))
  check "verbose shrinking" (verboseShrinking (forAllShrink (pure (3 :: Int)) shrink (< 2)))
  check "mapSize" (mapSize (* 10) (forAll getSize (< 25)))
  check "monadic" (monadicIO (run (newIORef 'a' >>= readIORef) >>= \c -> Monadic.assert (c == 'a')))
  check "monadic failure" (monadicIO (pick getSize >>= \n -> pre (n /= 1) >> monitor (counterexample "note") >> Monadic.assert (n < 3)))
  check "monadic fail" (monadicIO (fail "no good" :: PropertyM IO ()))
  check "monadic ST" (monadicST (run (newSTRef 1 >>= readSTRef) >>= \n -> pure (n === (2 :: Int))))
  check "function" (expectFailure (noShrinking (\(Blind f) -> f (1 :: Int) == (f 2 :: Int) && False)))
  putStrLn "-- arguments"
  quickCheckWith stdArgs {maxSuccess = 5, maxSize = 10} (atSize $ \n -> collect n True)
  quickCheckWith stdArgs {maxShrinks = 2} (forAllShrink (pure (100 :: Int)) shrink (< 9))
  quickCheckWith stdArgs {maxSuccess = 0} False
  labelledExamples (atSize $ \n -> classify (n > 5) "large" (classify (n == 0) "zero" True))
  print stdArgs
  forM_ [atSize $ \n -> classify True "c" (label "l" (n < 4)), atSize $ \n -> classify (n < 2) "c" (label "l" (tabulate "t" ["v"] True))] $ \p -> do
    result <- quickCheckWithResult stdArgs {chatty = False} p
    case result of
      Failure {} -> do
        print (numTests result, numShrinks result, numShrinkTries result, numShrinkFinal result, usedSize result, reason result)
        print (output result, failingTestCase result, failingLabels result, failingClasses result)
        quickCheckWith stdArgs {replay = Just (usedSeed result, usedSize result)} p
      _ -> print result
