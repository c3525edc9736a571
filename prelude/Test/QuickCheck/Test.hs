-- | Testing a property many times, shrinking a failure, and the report.
module Test.QuickCheck.Test
  ( Args (..), stdArgs, Result (..), isSuccess
  , quickCheck, quickCheckWith, quickCheckResult, quickCheckWithResult
  , verboseCheck, verboseCheckWith, verboseCheckResult, verboseCheckWithResult
  , labelledExamples, labelledExamplesWith, labelledExamplesResult, labelledExamplesWithResult
  ) where

import Control.Exception (SomeException, evaluate)
import Control.Monad (void, when)
import Data.Bits (popCount)
import Data.IORef
import Data.List (intercalate)
import Data.Map (Map)
import Data.Maybe (fromMaybe)
import Data.Set (Set)
import qualified Data.Set as Set
import Heddle.QuickCheck.Tally
import Heddle.QuickCheck.Trial (Remark (..), Say, Trial, attempt)
import qualified Heddle.QuickCheck.Trial as Trial
import Heddle.Testing
import System.IO (hFlush, stdout)
import Test.QuickCheck.Gen (unGen)
import Test.QuickCheck.Property (Property (..), Testable (..), mapResult, verbose)
import Test.QuickCheck.Random

data Args = Args {replay :: Maybe (QCGen, Int), maxSuccess, maxDiscardRatio, maxSize :: Int, chatty :: Bool, maxShrinks :: Int}
  deriving (Show, Read)

stdArgs :: Args
stdArgs = Args {replay = Nothing, maxSuccess = 100, maxDiscardRatio = 10, maxSize = 100, chatty = True, maxShrinks = maxBound}

data Result
  = Success {numTests, numDiscarded :: Int, labels :: Map [String] Int, classes :: Map String Int, tables :: Map String (Map String Int), output :: String}
  | GaveUp {numTests, numDiscarded :: Int, labels :: Map [String] Int, classes :: Map String Int, tables :: Map String (Map String Int), output :: String}
  | Failure
      { numTests, numDiscarded, numShrinks, numShrinkTries, numShrinkFinal :: Int, usedSeed :: QCGen, usedSize :: Int
      , reason :: String, theException :: Maybe SomeException, output :: String
      , failingTestCase, failingLabels :: [String], failingClasses :: Set String
      }
  | NoExpectedFailure
      {numTests, numDiscarded :: Int, labels :: Map [String] Int, classes :: Map String Int, tables :: Map String (Map String Int), output :: String}
  deriving Show

isSuccess :: Result -> Bool
isSuccess Success {} = True
isSuccess _ = False

quickCheck, verboseCheck, labelledExamples :: Testable prop => prop -> IO ()
quickCheck = quickCheckWith stdArgs
verboseCheck = verboseCheckWith stdArgs
labelledExamples = labelledExamplesWith stdArgs

quickCheckWith, verboseCheckWith, labelledExamplesWith :: Testable prop => Args -> prop -> IO ()
quickCheckWith args = void . quickCheckWithResult args
verboseCheckWith args = void . verboseCheckWithResult args
labelledExamplesWith args = void . labelledExamplesWithResult args

quickCheckResult, verboseCheckResult, labelledExamplesResult :: Testable prop => prop -> IO Result
quickCheckResult = quickCheckWithResult stdArgs
verboseCheckResult = verboseCheckWithResult stdArgs
labelledExamplesResult = labelledExamplesWithResult stdArgs

quickCheckWithResult, verboseCheckWithResult, labelledExamplesWithResult :: Testable prop => Args -> prop -> IO Result
quickCheckWithResult args prop = do
  said <- newIORef []
  let say line = modifyIORef said (line :) >> when (chatty args) (putStrLn line >> hFlush stdout)
  seed <- maybe newQCGen (return . fst) (replay args)
  result <- runTests args say (property prop) (Progress seed noTests 0 0 Trial.succeeded {Trial.abort = False})
  (\report -> result {output = unlines (reverse report)}) <$> readIORef said
verboseCheckWithResult args = quickCheckWithResult args . verbose
labelledExamplesWithResult args = examplesBeyond args Set.empty . property

data Progress = Progress
  { nextSeed :: QCGen
  , tally :: !Tally
  , discarded, discardedLately :: !Int
  , -- | It carries the settings that the property chose for itself.
    latest :: Trial.Result
  }

runTests :: Args -> Say -> Property -> Progress -> IO Result
runTests args say prop = continue
  where
    continue now
      | Trial.abort (latest now) = if done > 0 then finish else giveUp
      | Just confidence <- Trial.maybeCheckCoverage (latest now), done >= 100, done `mod` 100 == 0, popCount (done `div` 100) == 1 =
          case judgeCoverage confidence (tally now) of
            Sufficient -> finish
            Insufficient -> failure now {tally = (tally now) {passed = done - 1}} (uncovered (tally now), [])
            Undecided -> unlessHopeless
      | Nothing <- Trial.maybeCheckCoverage (latest now), done >= wanted = finish
      | otherwise = unlessHopeless
      where
        done = passed (tally now)
        wanted = fromMaybe (maxSuccess args) (Trial.maybeNumTests (latest now))
        unlessHopeless = if discarded now >= maxDiscardRatio args * max done wanted then giveUp else test now
        tests = counted done "test" ++ discards ""
        discards noun = if discarded now == 0 then "" else "; " ++ show (discarded now) ++ " discarded" ++ noun
        giveUp = conclude GaveUp ("*** Gave up! Passed only " ++ counted done "test" ++ discards " tests")
        finish
          | Trial.expect (latest now) = conclude Success ("+++ OK, passed " ++ tests)
          | otherwise = conclude NoExpectedFailure ("*** Failed! Passed " ++ tests ++ " (expected failure)")
        conclude verdict headline = summary verdict now <$ mapM_ say (withSpread headline (tally now))

    test now = do
      outcome@(result, _) <- observe say (unGen (unProperty prop) (left (nextSeed now)) (sizeAt args now))
      let next = now {nextSeed = right (nextSeed now), latest = keepingSettings (latest now) result}
      case Trial.ok result of
        Just True -> continue next {tally = record result (tally now), discardedLately = 0}
        Nothing -> continue next {discarded = discarded now + 1, discardedLately = discardedLately now + 1}
        Just False -> failure now outcome

    failure now outcome = do
      (result, Shrinks steps tries finalTries) <- minimise (maxShrinks args) say outcome
      let tests = passed (tally now) + 1
          effort = "(after " ++ counted tests "test" ++ (if steps > 0 then " and " ++ counted steps "shrink" else "") ++ "):"
          verdict = if Trial.expect result then "*** Failed! " else "+++ OK, failed as expected. "
      why <- Trial.shownSafely (Trial.reason result)
      mapM_ say (if '\n' `elem` why then (verdict ++ effort) : lines why else [verdict ++ why ++ " " ++ effort])
      Trial.makeRemarks say (Trial.remarks result)
      shown <- mapM Trial.shownSafely [text | Counterexample text <- Trial.remarks result]
      return $ if not (Trial.expect result) then (summary Success now) {numTests = tests} else Failure
        { numTests = tests, numDiscarded = discarded now, numShrinks = steps, numShrinkTries = tries - finalTries, numShrinkFinal = finalTries
        , usedSeed = nextSeed now, usedSize = sizeAt args now, reason = why, theException = Trial.theException result, output = ""
        , failingTestCase = shown, failingLabels = Trial.labels result, failingClasses = Set.fromList (Trial.classes result)
        }

    summary verdict (Progress _ spread discards _ _) = verdict (passed spread) discards (byLabels spread) (byClass spread) (byTable spread) ""
    uncovered spread =
      Trial.failed {Trial.reason = "Insufficient coverage", Trial.remarks = map Counterexample (paragraphs [shares spread, tableLines spread])}

-- | A test that is discarded early never reaches the settings inside its precondition.
keepingSettings :: Trial.Result -> Trial.Result -> Trial.Result
keepingSettings earlier result = case Trial.ok result of
  Just _ -> kept
  Nothing -> kept {Trial.expect = Trial.expect earlier && Trial.expect result}
  where
    kept = result {Trial.maybeNumTests = newest Trial.maybeNumTests, Trial.maybeCheckCoverage = newest Trial.maybeCheckCoverage}
    newest :: (Trial.Result -> Maybe a) -> Maybe a
    newest setting = maybe (setting earlier) Just (setting result)

-- | Sizes climb to the greatest again and again, more steeply in a last, short round. Discards push them up.
sizeAt :: Args -> Progress -> Int
sizeAt args now
  | Just (_, size) <- replay args, done == 0, discardedLately now == 0 = size
  | greatest <= 0 = 0
  | otherwise = min greatest (climbed + discardedLately now `div` 10)
  where
    (done, greatest) = (passed (tally now), maxSize args)
    lastRound = maxSuccess args `mod` greatest
    isInLastRound = done >= maxSuccess args - lastRound && done < maxSuccess args
    climbed = if isInLastRound then done `mod` greatest * greatest `div` lastRound else done `mod` greatest

withSpread :: String -> Tally -> [String]
withSpread headline spread = paragraphs [opening (shares spread), tableLines spread]
  where
    opening [] = [headline ++ "."]
    opening [only] = [headline ++ " (" ++ dropWhile (== ' ') only ++ ")."]
    opening several = (headline ++ ":") : several

observe :: Say -> Trial -> IO (Trial.Result, [Trial])
observe say trial = attempt trial >>= \outcome@(result, _) -> outcome <$ mapM_ (\observer -> observer say result) (Trial.afterTest result)

-- | How many shrinks failed too, how many did not, and how many of those came after the last that did.
data Shrinks = Shrinks !Int !Int !Int

-- | Moves to the first shrink that fails, until none does.
minimise :: Int -> Say -> (Trial.Result, [Trial]) -> IO (Trial.Result, Shrinks)
minimise limit say = go (Shrinks 0 0 0)
  where
    go effort@(Shrinks steps tries lately) (result, candidates)
      | steps + tries >= limit = return (result, effort)
      | otherwise = trySynchronous (evaluate candidates) >>= \listed -> case listed of
          Left problem -> return (result {Trial.reason = Trial.describeException "Exception while generating shrink-list" problem}, effort)
          Right [] -> return (result, effort)
          Right (candidate : others) -> observe say candidate >>= \outcome ->
            if Trial.ok (fst outcome) == Just False
              then go (Shrinks (steps + 1) tries 0) outcome
              else go (Shrinks steps (tries + 1) (lately + 1)) (result, others)

-- | Treats a label that has not been seen as a failure, so that its example is shrunk.
examplesBeyond :: Args -> Set String -> Property -> IO Result
examplesBeyond args seen prop = quickCheckWithResult args {chatty = False} (mapResult failIfNew prop) >>= \result -> case result of
  Failure {} | reason result == novel -> do
    let new = unseen (failingLabels result ++ Set.toList (failingClasses result))
    tell (unlines (("*** Found example of " ++ intercalate ", " (Set.toList new)) : failingTestCase result ++ [""]))
    examplesBeyond args {replay = Just (usedSeed result, usedSize result)} (seen <> new) prop
  _ -> result <$ tell (output result)
  where
    novel = "New feature found"
    tell = when (chatty args) . putStr
    unseen names = Set.fromList names Set.\\ seen
    failIfNew result
      | Trial.ok result == Just True, not (null (unseen (Trial.labels result ++ Trial.classes result))) = result {Trial.ok = Just False, Trial.reason = novel}
      | otherwise = result
