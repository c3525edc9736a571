-- | The runner's settings, and the command line that changes them.
module Heddle.Hspec.Config (Config (..), ColorMode (..), defaultConfig, configAddFilter, readConfig) where

import Control.Monad (foldM)
import Data.List (isInfixOf)
import Heddle.Hspec.Report
import System.Console.GetOpt
import System.Environment (getProgName)
import System.Exit
import System.IO
import Text.Read (readMaybe)

data ColorMode = ColorAuto | ColorNever | ColorAlways deriving (Eq, Show)

-- | Where hspec has renamed a setting, both names are here, and either takes effect.
data Config = Config
  { configFailFast, configFastFail, configDryRun, configRandomize, configFocusedOnly :: Bool
  , configFailOnFocused, configFailOnPending, configFailOnEmpty :: Bool
  , configFilterPredicate, configSkipPredicate :: Maybe (Path -> Bool)
  , configSeed, configQuickCheckSeed :: Maybe Integer
  , configQuickCheckMaxSuccess, configQuickCheckMaxDiscardRatio, configQuickCheckMaxSize, configQuickCheckMaxShrinks :: Maybe Int
  , configColorMode :: ColorMode
  , configFormat, configFormatter :: Maybe Formatter
  , -- | These are accepted, and change nothing.
    configIgnoreConfigFile, configDiff, configPrettyPrint, configPrintCpuTime, configTimes :: Bool
  , configConcurrentJobs :: Maybe Int
  }

defaultConfig :: Config
defaultConfig = Config
  { configFailFast = False, configFastFail = False, configDryRun = False, configRandomize = False, configFocusedOnly = False
  , configFailOnFocused = False, configFailOnPending = False, configFailOnEmpty = False
  , configFilterPredicate = Nothing, configSkipPredicate = Nothing, configSeed = Nothing, configQuickCheckSeed = Nothing
  , configQuickCheckMaxSuccess = Nothing, configQuickCheckMaxDiscardRatio = Nothing
  , configQuickCheckMaxSize = Nothing, configQuickCheckMaxShrinks = Nothing
  , configColorMode = ColorAuto, configFormat = Nothing, configFormatter = Nothing
  , configIgnoreConfigFile = False, configDiff = True, configPrettyPrint = True, configPrintCpuTime = False, configTimes = False
  , configConcurrentJobs = Nothing
  }

configAddFilter :: (Path -> Bool) -> Config -> Config
configAddFilter isWanted config = config {configFilterPredicate = isWanted `orElse` configFilterPredicate config}

orElse :: (Path -> Bool) -> Maybe (Path -> Bool) -> Maybe (Path -> Bool)
orElse holds earlier = Just (\path -> holds path || any ($ path) earlier)

matches :: String -> Path -> Bool
matches wanted path = any (wanted `isInfixOf`) [joinPath path, sentence path]

-- | Ends the program after @--help@ or a mistake.
readConfig :: Config -> [String] -> IO Config
readConfig config arguments = case getOpt Permute options arguments of
  (_, _, complaint : _) -> refuse (takeWhile (/= '\n') complaint)
  (_, stray : _, _) -> refuse ("unexpected argument `" ++ stray ++ "'")
  (changes, _, _) -> foldM (flip ($)) config changes

refuse :: String -> IO a
refuse complaint = getProgName >>= \name -> do
  hPutStr stderr (unlines [name ++ ": " ++ complaint, "Try `" ++ name ++ " --help' for more information."])
  exitFailure

options :: [OptDescr (Config -> IO Config)]
options =
  [ Option "" ["help"] (NoArg (const help)) "show this help"
  , valued "m" "match" "PATTERN" "run only the examples that match" Just (configAddFilter . matches)
  , valued "" "skip" "PATTERN" "leave out the examples that match" Just $ \wanted config ->
      config {configSkipPredicate = matches wanted `orElse` configSkipPredicate config}
  , valued "f" "format" "NAME" (unwords (map fst formats)) (`lookup` formats) (\chosen config -> config {configFormat = Just chosen})
  , number "" "seed" "the seed of properties and of --randomize" (\seed config -> config {configSeed = seed})
  , number "a" "qc-max-success" "how many tests a property must pass" (\count config -> config {configQuickCheckMaxSuccess = count})
  , number "" "qc-max-discard" "how many discards are allowed for each" (\count config -> config {configQuickCheckMaxDiscardRatio = count})
  , number "" "qc-max-size" "the size of the largest test data" (\size config -> config {configQuickCheckMaxSize = size})
  , number "" "qc-max-shrinks" "how many shrinks to try" (\count config -> config {configQuickCheckMaxShrinks = count})
  , number "j" "jobs" "ignored" (\count config -> config {configConcurrentJobs = count})
  , Option "" ["ignore-dot-hspec"] (NoArg return) "ignored"
  ]
    ++ switch "fail-fast" "stop at the first failure" (\isOn config -> config {configFailFast = isOn, configFastFail = isOn})
    ++ switch "dry-run" "list the examples as if they passed" (\isOn config -> config {configDryRun = isOn})
    ++ switch "randomize" "shuffle the examples" (\isOn config -> config {configRandomize = isOn})
    ++ switch "focused-only" "run nothing unless it is focused" (\isOn config -> config {configFocusedOnly = isOn})
    ++ switch "fail-on-focused" "count a focused example as a failure" (\isOn config -> config {configFailOnFocused = isOn})
    ++ switch "color" "use colour" (\isOn config -> config {configColorMode = if isOn then ColorAlways else ColorNever})
    ++ switch "diff" "ignored" (\isOn config -> config {configDiff = isOn})
  where
    help = getProgName >>= \name -> putStr (usageInfo ("Usage: " ++ name ++ " [OPTION]...\n") options) >> exitSuccess
    formats = [("specdoc", Specdoc), ("checks", Checks), ("progress", Progress), ("failed-examples", FailedExamples), ("silent", Silent)]

valued :: String -> String -> String -> String -> (String -> Maybe a) -> (a -> Config -> Config) -> OptDescr (Config -> IO Config)
valued letters name placeholder purpose parse set = Option letters [name] (ReqArg change placeholder) purpose
  where change text config = maybe (refuse ("invalid argument `" ++ text ++ "' for `--" ++ name ++ "'")) (return . (`set` config)) (parse text)

number :: Read a => String -> String -> String -> (Maybe a -> Config -> Config) -> OptDescr (Config -> IO Config)
number letters name purpose set = valued letters name "N" purpose readMaybe (set . Just)

switch :: String -> String -> (Bool -> Config -> Config) -> [OptDescr (Config -> IO Config)]
switch name purpose set = [Option "" [name] (NoArg (return . set True)) purpose, Option "" ["no-" ++ name] (NoArg (return . set False)) ""]
