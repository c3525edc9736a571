{-# LANGUAGE NoImplicitPrelude #-}

-- | Splitting text into lines and words, and joining it again.
module Heddle.List.Text (lines, words, unlines, unwords) where

import Heddle.Base
import Heddle.Char (isSpace)

-- Passing over each piece twice allocates less than splitting it off with 'break'.

lines :: String -> [String]
lines [] = []
lines text = line text : others text
  where
    line (c : rest) | c /= '\n' = c : line rest
    line _ = []
    others (c : rest) = if c == '\n' then lines rest else others rest
    others [] = []

words :: String -> [String]
words [] = []
words (first : text) = if isSpace first then words text else (first : word text) : others text
  where
    word (c : rest) | not (isSpace c) = c : word rest
    word _ = []
    others (c : rest) = if isSpace c then words rest else others rest
    others [] = []

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : others) = line ++ '\n' : unlines others
unwords [] = []
unwords (word : others) = word ++ spaced others
  where
    spaced [] = []
    spaced (next : rest) = ' ' : next ++ spaced rest
