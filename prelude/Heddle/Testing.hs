-- | What the testing packages share.
module Heddle.Testing (trySynchronous, outermostCall, counted, paragraphs) where

import Control.Exception
import Data.List (intercalate)
import GHC.Stack

-- | An interrupt or a kill is no fault of the code under test, so it passes. A stack overflow is.
trySynchronous :: IO a -> IO (Either SomeException a)
trySynchronous = tryJust $ \problem -> case (fromException problem, fromException problem) of
  (Just StackOverflow, _) -> Just problem
  (_, Just (SomeAsyncException _)) -> Nothing
  _ -> Just problem

-- | Where the test's own code called into a chain of helpers.
outermostCall :: CallStack -> Maybe SrcLoc
outermostCall = foldl (\_ (_, place) -> Just place) Nothing . getCallStack

counted :: Int -> String -> String
counted number noun = show number ++ " " ++ noun ++ ['s' | number /= 1]

-- | Groups of lines, with an empty line between those that have any.
paragraphs :: [[String]] -> [String]
paragraphs = intercalate [""] . filter (not . null)
