{-# LANGUAGE TypeFamilies #-}
-- | What can stand as an example, and what comes of running one.
module Heddle.Hspec.Example
  ( Example (..), ActionWith, Params (..), Result (..), ResultStatus (..), FailureReason (..), Location (..)
  , locationOf, safeEvaluate, pending, pendingWith
  ) where

import Control.Exception
import Data.IORef
import Data.List (dropWhileEnd, isPrefixOf, stripPrefix)
import Data.Maybe (fromMaybe)
import GHC.Stack
import Heddle.QuickCheck.Trial (Trial (..), attempt, succeeded)
import Heddle.Testing
import qualified Test.HUnit.Lang as HUnit
import qualified Test.QuickCheck as QuickCheck
import Test.QuickCheck.Gen.Unsafe (promote)
import Test.QuickCheck.Property (Property (..))

type ActionWith a = a -> IO ()

newtype Params = Params {paramsQuickCheckArgs :: QuickCheck.Args}

data Result = Result {resultInfo :: String, resultStatus :: ResultStatus} deriving Show

-- | An example can throw its status, as 'pending' does.
data ResultStatus = Success | Pending (Maybe Location) (Maybe String) | Failure (Maybe Location) FailureReason deriving Show

instance Exception ResultStatus

data FailureReason = NoReason | Reason String | ExpectedButGot (Maybe String) String String | Error (Maybe String) SomeException deriving Show

data Location = Location {locationFile :: FilePath, locationLine, locationColumn :: Int} deriving (Eq, Show)

locationOf :: CallStack -> Maybe Location
locationOf = fmap located . outermostCall

located :: SrcLoc -> Location
located place = Location (srcLocFile place) (srcLocStartLine place) (srcLocStartCol place)

pending :: HasCallStack => IO ()
pending = throwIO (Pending (locationOf callStack) Nothing)

pendingWith :: HasCallStack => String -> IO ()
pendingWith why = throwIO (Pending (locationOf callStack) (Just why))

class Example e where
  -- | What the hooks around it must supply.
  type Arg e
  type Arg e = ()
  -- | Its arguments are the settings, the hooks, and a way to report progress.
  evaluateExample :: e -> Params -> (ActionWith (Arg e) -> IO ()) -> ((Int, Int) -> IO ()) -> IO Result

instance Example Result where
  type Arg Result = ()
  evaluateExample result _ hooks _ = inHooks hooks success (\() -> evaluate result)

instance Example Bool where
  type Arg Bool = ()
  evaluateExample holds = evaluateExample (\() -> holds)

instance Example (a -> Bool) where
  type Arg (a -> Bool) = a
  evaluateExample holds _ hooks _ = inHooks hooks success $ \subject ->
    evaluate (if holds subject then success else Result "" (Failure Nothing NoReason))

instance Example (IO ()) where
  type Arg (IO ()) = ()
  evaluateExample expectation = evaluateExample (\() -> expectation)

instance Example (a -> IO ()) where
  type Arg (a -> IO ()) = a
  evaluateExample expectation _ hooks _ = success <$ hooks expectation

instance Example Property where
  type Arg Property = ()
  evaluateExample prop = evaluateExample (\() -> prop)

-- | The hooks run around every test and every shrink. A shrink keeps the subject of its test.
instance Example (a -> Property) where
  type Arg (a -> Property) = a
  evaluateExample prop params hooks _ =
    fromQuickCheck <$> QuickCheck.quickCheckWithResult (paramsQuickCheckArgs params) {QuickCheck.chatty = False} hooked
    where
      hooked = MkProperty (around <$> promote (unProperty . prop))
      around trialWith = Trial (inHooks hooks (succeeded, []) (fmap (fmap (map (around . const))) . attempt . trialWith))

-- | An expectation is a property too.
instance QuickCheck.Testable (IO ()) where
  property = QuickCheck.ioProperty

success :: Result
success = Result "" Success

-- | Gives the action's result, or the given one if the hooks never run it.
inHooks :: (ActionWith a -> IO ()) -> result -> (a -> IO result) -> IO result
inHooks hooks skipped action = newIORef skipped >>= \result -> hooks (\subject -> action subject >>= writeIORef result) >> readIORef result

safeEvaluate :: IO Result -> IO Result
safeEvaluate action = either (Result "" . statusOf) id <$> trySynchronous (action >>= evaluate)

statusOf :: SomeException -> ResultStatus
statusOf problem
  | Just status <- fromException problem = status
  | Just (HUnit.HUnitFailure place why) <- fromException problem = Failure (located <$> place) $ case why of
      HUnit.Reason message -> Reason message
      HUnit.ExpectedButGot preface expected actual -> ExpectedButGot preface expected actual
  | otherwise = Failure Nothing (Error Nothing problem)

fromQuickCheck :: QuickCheck.Result -> Result
fromQuickCheck result = case result of
  QuickCheck.Success {} -> Result (joined report) Success
  QuickCheck.GaveUp {} -> failing ["Gave up after " ++ tests ++ "; " ++ show (QuickCheck.numDiscarded result) ++ " discarded!"]
  QuickCheck.NoExpectedFailure {} -> failing (unmarked (fromVerdict report))
  QuickCheck.Failure {} -> case statusOf <$> QuickCheck.theException result of
    Nothing -> failing (unmarked (take 1 (fromVerdict report)) ++ indented (drop 1 (fromVerdict report)))
    Just (Failure place why) -> Result beforeVerdict (Failure place (withCounterexample why))
    Just status -> Result beforeVerdict status
  where
    report = lines (QuickCheck.output result)
    joined = dropWhileEnd (== '\n') . unlines
    indented = map ("  " ++)
    fromVerdict = dropWhile (not . isPrefixOf "*** ")
    beforeVerdict = joined (takeWhile (not . isPrefixOf "*** ") report)
    unmarked = map (\line -> fromMaybe line (stripPrefix "*** Failed! " line))
    failing = Result beforeVerdict . Failure Nothing . Reason . joined
    tests = counted (QuickCheck.numTests result) "test"
    effort = "(after " ++ tests ++ concat [" and " ++ counted steps "shrink" | let steps = QuickCheck.numShrinks result, steps > 0] ++ ")"
    testCase = indented (concatMap lines (QuickCheck.failingTestCase result))
    falsifiable = ("Falsifiable " ++ effort ++ ":") : testCase
    withCounterexample why = case why of
      NoReason -> Reason (joined falsifiable)
      Reason message -> Reason (joined (falsifiable ++ [message]))
      ExpectedButGot preface expected actual -> ExpectedButGot (Just (joined (falsifiable ++ foldMap lines preface))) expected actual
      Error _ problem -> Error (Just (joined (effort : testCase))) problem
