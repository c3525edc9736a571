-- | One test of a property, and what comes of it.
module Heddle.QuickCheck.Trial
  ( Trial (..), attempt, settled, mapTrial, Result (..), Remark (..), Confidence (..), Say
  , succeeded, failed, rejected, discard, describeException, makeRemarks, shownSafely
  ) where

import Control.DeepSeq (force)
import Control.Exception
import Heddle.Testing (trySynchronous)

-- | Running it gives a result, and the simpler trials to run if that is a failure.
newtype Trial = Trial (IO (Result, [Trial]))

-- | Adds a line to the report.
type Say = String -> IO ()

data Result = MkResult
  { -- | Nothing if the test is discarded.
    ok :: Maybe Bool
  , expect :: Bool
  , reason :: String
  , theException :: Maybe SomeException
  , -- | Whether one test is enough.
    abort :: Bool
  , maybeNumTests :: Maybe Int
  , maybeCheckCoverage :: Maybe Confidence
  , labels, classes :: [String]
  , tables :: [(String, String)]
  , -- | A table or none, a value or class, and the least share that it should have.
    requiredCoverage :: [(Maybe String, String, Double)]
  , afterTest :: [Say -> Result -> IO ()]
  , remarks :: [Remark]
  }

-- | What follows the report of a failure.
data Remark = Counterexample String | Gap | Action (IO ())

data Confidence = Confidence {certainty :: Integer, tolerance :: Double} deriving Show

succeeded, failed, rejected :: Result
succeeded = MkResult (Just True) True "" Nothing True Nothing Nothing [] [] [] [] [] []
failed = succeeded {ok = Just False}
rejected = succeeded {ok = Nothing}

settled :: Result -> Trial
settled result = Trial (return (result, []))

data Discarded = Discarded

instance Show Discarded where
  show _ = "DISCARD. You should not see this exception, it is internal to QuickCheck."

instance Exception Discarded

-- | Evaluating this discards the test.
discard :: a
discard = throw Discarded

-- | An exception is a failure.
attempt :: Trial -> IO (Result, [Trial])
attempt trial = either (\problem -> (thrown problem, [])) id <$> trySynchronous run
  where
    run = case trial of Trial action -> action >>= \outcome@(result, _) -> outcome <$ mapM_ evaluate (ok result)
    thrown problem
      | Just Discarded <- fromException problem = rejected
      | otherwise = failed {reason = describeException "Exception" problem, theException = Just problem}

-- | Changes the result of a trial and of all its shrinks, even of those that throw.
mapTrial :: (Result -> Result) -> Trial -> Trial
mapTrial f trial = Trial ((\(result, smaller) -> (f result, map (mapTrial f) smaller)) <$> attempt trial)

describeException :: String -> SomeException -> String
describeException heading problem = case lines (show problem) of
  several@(_ : _ : _) -> heading ++ ":" ++ concatMap ("\n  " ++) several
  line -> heading ++ ": '" ++ concat line ++ "'"

shownSafely :: String -> IO String
shownSafely text = either (describeException "Exception thrown while showing test case") id <$> trySynchronous (evaluate (force text))

makeRemarks :: Say -> [Remark] -> IO ()
makeRemarks say = mapM_ $ \remark -> case remark of
  Counterexample text -> shownSafely text >>= say
  Gap -> say ""
  Action action -> trySynchronous action >>= either (say . describeException "Exception running callback") return
