-- | What a terminal makes of a report.
module Test.HUnit.Terminal (terminalAppearance) where

import Data.Char (isPrint)

-- | Carries out carriage returns and backspaces.
terminalAppearance :: String -> String
terminalAppearance = go [] []
  where
    -- The line's characters to the left of the cursor, nearest first, and those from the cursor on.
    go left right text = case text of
      [] -> line
      '\n' : rest -> line ++ '\n' : go [] [] rest
      '\r' : rest -> go [] line rest
      '\b' : rest | previous : others <- left -> go others (previous : right) rest
                  | otherwise -> error "'\\b' at beginning of line"
      char : rest | isPrint char -> go (char : left) (drop 1 right) rest
                  | otherwise -> error "invalid nonprinting character"
      where line = reverse left ++ right
