-- | Running a specification.
module Test.Hspec.Runner
  ( hspec, hspecWith, hspecResult, hspecWithResult, runSpec, Summary (..), isSuccess, evaluateSummary
  , Config (..), ColorMode (..), Path, defaultConfig, configAddFilter, readConfig
  ) where

import Control.Applicative ((<|>))
import Control.Monad (unless, when)
import Data.IORef
import Data.Maybe (fromMaybe, isNothing)
import GHC.Clock (getMonotonicTime)
import Heddle.Hspec.Config
import Heddle.Hspec.Example
import Heddle.Hspec.Report
import Heddle.Hspec.Spec
import System.Environment
import System.Exit (exitFailure)
import System.IO
import System.Random (randomRIO)
import Test.QuickCheck.Gen
import Test.QuickCheck.Random (mkQCGen)
import Test.QuickCheck.Test (Args (..), stdArgs)

data Summary = Summary {summaryExamples, summaryFailures :: Int} deriving (Eq, Show)

instance Semigroup Summary where
  Summary examples failures <> Summary moreExamples moreFailures = Summary (examples + moreExamples) (failures + moreFailures)

instance Monoid Summary where
  mempty = Summary 0 0

isSuccess :: Summary -> Bool
isSuccess summary = summaryFailures summary == 0

evaluateSummary :: Summary -> IO ()
evaluateSummary summary = unless (isSuccess summary) exitFailure

hspec :: Spec -> IO ()
hspec = hspecWith defaultConfig

hspecWith :: Config -> Spec -> IO ()
hspecWith config spec = hspecWithResult config spec >>= evaluateSummary

hspecResult :: Spec -> IO Summary
hspecResult = hspecWithResult defaultConfig

-- | The command line overrides the settings, and the examples do not see it.
hspecWithResult :: Config -> Spec -> IO Summary
hspecWithResult config spec = getArgs >>= \arguments -> case arguments of
  -- A memory model refuses 'withArgs'.
  [] -> runSpec spec config
  _ -> readConfig config arguments >>= withArgs [] . runSpec spec

runSpec :: Spec -> Config -> IO Summary
runSpec spec config = do
  seed <- maybe (randomRIO (0, 2147483647)) return (configSeed config <|> configQuickCheckSeed config)
  forest <- (if configRandomize config then shuffled seed else id) . select config <$> runSpecM spec
  hasColour <- wantsColour (configColorMode config)
  let formatter = fromMaybe Specdoc (configFormat config <|> configFormatter config)
      write passage = unless (null passage) (putStr (paint hasColour passage) >> hFlush stdout)
  start <- getMonotonicTime
  write (opening formatter)
  results <- runForest config (paramsOf config seed) formatter write forest
  end <- getMonotonicTime
  write (closing formatter seed (end - start) results)
  when (configFailOnEmpty config && null forest) (hPutStrLn stderr "all examples have been filtered out" >> exitFailure)
  return (Summary (length results) (length [() | (_, Failure _ _) <- results]))

wantsColour :: ColorMode -> IO Bool
wantsColour ColorAuto = hIsTerminalDevice stdout >>= \isTerminal -> if isTerminal then isNothing <$> lookupEnv "NO_COLOR" else return False
wantsColour mode = return (mode == ColorAlways)

paramsOf :: Config -> Integer -> Params
paramsOf config seed = Params stdArgs
  { replay = Just (mkQCGen (fromInteger seed), 0)
  , maxSuccess = setting maxSuccess configQuickCheckMaxSuccess
  , maxDiscardRatio = setting maxDiscardRatio configQuickCheckMaxDiscardRatio
  , maxSize = setting maxSize configQuickCheckMaxSize
  , maxShrinks = setting maxShrinks configQuickCheckMaxShrinks
  }
  where setting usual chosen = fromMaybe (usual stdArgs) (chosen config)

-- | The examples that are to run, without the groups that are left empty.
select :: Config -> [Tree a] -> [Tree a]
select config forest = within [] forest
  where
    needsFocus = configFocusedOnly config || any itemIsFocused (leaves forest)
    within groups = concatMap $ \tree -> case tree of
      Group name inner -> unlessEmpty (Group name) (within (groups ++ [name]) inner)
      Cleanup place action inner -> unlessEmpty (Cleanup place action) (within groups inner)
      Leaf item -> [tree | itemIsFocused item || not needsFocus, isWanted (groups, itemRequirement item)]
    unlessEmpty wrap inner = [wrap inner | not (null inner)]
    isWanted path = all ($ path) (configFilterPredicate config) && not (any ($ path) (configSkipPredicate config))

shuffled :: Integer -> [Tree a] -> [Tree a]
shuffled seed forest = unGen (mixed forest) (mkQCGen (fromInteger seed)) 0
  where
    mixed trees = mapM inside trees >>= shuffle
    inside (Group name inner) = Group name <$> mixed inner
    inside (Cleanup place action inner) = Cleanup place action <$> mixed inner
    inside leaf = pure leaf

runForest :: Config -> Params -> Formatter -> (Passage -> IO ()) -> [Tree ()] -> IO [(Path, ResultStatus)]
runForest config params formatter write forest = do
  results <- newIORef []
  failures <- newIORef (0 :: Int)
  let visit groups = mapM_ $ \tree -> readIORef failures >>= \failed -> unless (failsFast && failed > 0) $ case tree of
        Group name inner -> write (groupLine formatter (groups, name)) >> visit (groups ++ [name]) inner
        Leaf item -> perform (itemExample item params ($ ())) >>= report (groups, itemRequirement item) (itemLocation item) . judged item
        Cleanup place action inner -> visit groups inner >> perform (Result "" Success <$ action ()) >>= \result -> case resultStatus result of
          Failure _ _ -> report (groups, "afterAll-hook") place result
          _ -> return ()
      report path place result = do
        status <- case resultStatus result of
          Failure exact why -> Failure (exact <|> place) why <$ modifyIORef' failures (+ 1)
          other -> return other
        readIORef failures >>= \number -> write (itemLines formatter path number result)
        modifyIORef results ((path, status) :)
  visit [] forest
  reverse <$> readIORef results
  where
    failsFast = configFailFast config || configFastFail config
    perform action = if configDryRun config then return (Result "" Success) else safeEvaluate action
    judged item result = case resultStatus result of
      Failure _ _ -> result
      _ | configFailOnFocused config, itemIsFocused item -> refused "item is focused; failing due to --fail-on-focused"
      Pending _ _ | configFailOnPending config -> refused "item is pending; failing due to configFailOnPending"
      _ -> result
      where refused why = result {resultStatus = Failure Nothing (Reason why)}
