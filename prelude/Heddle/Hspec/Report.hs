-- | The words of a report.
module Heddle.Hspec.Report (Formatter (..), Path, joinPath, sentence, Ink (..), Passage, paint, opening, groupLine, itemLines, closing) where

import Control.Exception
import Data.List (intercalate)
import Data.Maybe (fromMaybe)
import Data.Typeable (typeOf)
import Heddle.Hspec.Example
import Heddle.Testing (counted)
import Numeric (showFFloat)
import System.IO.Error

data Formatter = Specdoc | Checks | Progress | FailedExamples | Silent deriving Eq

-- | The groups around an example, from the outermost, and its requirement.
type Path = ([String], String)

joinPath :: Path -> String
joinPath (groups, requirement) = '/' : concatMap (++ "/") (groups ++ [requirement])

data Ink = Plain | Red | Green | Yellow | Cyan

type Passage = [(Ink, String)]

paint :: Bool -> Passage -> String
paint hasColour = concatMap $ \(ink, text) -> case ink of
  Red | hasColour -> coloured "31" text
  Green | hasColour -> coloured "32" text
  Yellow | hasColour -> coloured "33" text
  Cyan | hasColour -> coloured "36" text
  _ -> text
  where coloured code text = "\ESC[" ++ code ++ "m" ++ text ++ "\ESC[0m"

drawsTree :: Formatter -> Bool
drawsTree = (`elem` [Specdoc, Checks])

indent :: Int -> [String] -> String
indent width = unlines . map (replicate width ' ' ++)

opening :: Formatter -> Passage
opening formatter = [(Plain, "\n") | drawsTree formatter]

groupLine :: Formatter -> Path -> Passage
groupLine formatter (groups, name) = [(Plain, indent (2 * length groups) [name]) | drawsTree formatter]

-- | The number is the one that a failure gets.
itemLines :: Formatter -> Path -> Int -> Result -> Passage
itemLines formatter (groups, requirement) number (Result info status) = case formatter of
  Specdoc -> tree (case status of Failure _ _ -> " FAILED [" ++ show number ++ "]"; _ -> "")
  Checks -> tree (case status of Success -> " [✔]"; Failure _ _ -> " [✘]"; Pending _ _ -> " [‐]")
  Progress -> [(ink, case status of Failure _ _ -> "F"; _ -> ".")]
  _ -> []
  where
    ink = case status of Success -> Green; Pending _ _ -> Yellow; Failure _ _ -> Red
    tree mark = [(ink, indent depth [requirement ++ mark] ++ indent (depth + 2) (lines info ++ excuse))]
    excuse = ["# PENDING: " ++ fromMaybe "No reason given" why | Pending _ why <- [status]]
    depth = 2 * length groups

-- | The failures in full, and the totals.
closing :: Formatter -> Integer -> Double -> [(Path, ResultStatus)] -> Passage
closing Silent _ _ _ = []
closing _ seed seconds results =
  [(Plain, "\n")] ++ (if null failures then [] else details)
    ++ [(Plain, "Finished in " ++ showFFloat (Just 4) seconds " seconds\n"), (ink, totals ++ "\n")]
  where
    failures = [(path, place, why) | (path, Failure place why) <- results]
    postponed = length [() | (_, Pending _ _) <- results]
    details = (Plain, "Failures:\n\n") : concat (zipWith failure [1 ..] failures) ++ [(Plain, "Randomized with seed " ++ show seed ++ "\n\n")]
    totals = intercalate ", " ([counted (length results) "example", counted (length failures) "failure"] ++ [show postponed ++ " pending" | postponed > 0])
    ink | not (null failures) = Red
        | postponed > 0 = Yellow
        | otherwise = Green

failure :: Int -> (Path, Maybe Location, FailureReason) -> Passage
failure number (path, place, why) =
  [(Cyan, "  " ++ file ++ ":" ++ show line ++ ":" ++ show column ++ ": \n") | Just (Location file line column) <- [place]]
    ++ [ (Plain, "  " ++ show number ++ ") " ++ sentence path ++ "\n")
       , (Red, indent 7 (explanation why))
       , (Plain, "\n  To rerun use: --match " ++ show (joinPath path) ++ "\n\n")
       ]

-- | Leading groups of one word are taken for the name of a module or function.
sentence :: Path -> String
sentence (groups, requirement) = case break (' ' `elem`) groups of
  ([], []) -> requirement
  (names, []) -> intercalate "." names ++ " " ++ requirement
  (names, phrases) -> intercalate ", " ([intercalate "." names | not (null names)] ++ phrases ++ [requirement])

explanation :: FailureReason -> [String]
explanation why = case why of
  NoReason -> []
  Reason message -> lines message
  ExpectedButGot preface expected actual -> foldMap lines preface ++ hanging "expected: " expected ++ hanging " but got: " actual
  Error note problem -> ("uncaught exception: " ++ kindOf problem) : lines (show problem) ++ foldMap lines note
  where hanging heading text = zipWith (++) (heading : repeat (' ' <$ heading)) (if null text then [""] else lines text)

kindOf :: SomeException -> String
kindOf problem@(SomeException inner) = show (typeOf inner) ++ foldMap (\failed -> " of type " ++ category failed) (fromException problem)
  where
    category failed = fromMaybe (show (ioeGetErrorType failed)) $ lookup (ioeGetErrorType failed)
      [ (doesNotExistErrorType, "NoSuchThing"), (alreadyExistsErrorType, "AlreadyExists"), (alreadyInUseErrorType, "ResourceBusy")
      , (fullErrorType, "ResourceExhausted"), (eofErrorType, "EOF"), (illegalOperationErrorType, "IllegalOperation")
      , (permissionErrorType, "PermissionDenied"), (userErrorType, "UserError")
      ]
