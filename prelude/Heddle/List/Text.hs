{-# LANGUAGE NoImplicitPrelude #-}

-- | Splitting text into lines and words, and joining it again.
module Heddle.List.Text (lines, words, unlines, unwords) where

import Heddle.Base
import Heddle.Char (isSpace)
import Heddle.List

lines :: String -> [String]
lines [] = []
lines text = line : others
  where
    (line, others) = case break (== '\n') text of
      (first, rest) -> (first, lines (drop 1 rest))

words :: String -> [String]
words [] = []
words (c : text)
  | isSpace c = words text
  | otherwise = let (word, rest) = break isSpace text in (c : word) : words rest

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : others) = line ++ '\n' : unlines others
unwords [] = []
unwords [word] = word
unwords (word : others) = word ++ ' ' : unwords others
