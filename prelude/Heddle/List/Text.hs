{-# LANGUAGE NoImplicitPrelude #-}

-- | Splitting text into lines and words, and joining it again.
module Heddle.List.Text (lines, words, unlines, unwords) where

import Heddle.Base
import Heddle.Char (isSpace)

-- | The first pieces of a text, as far as they are evaluated already, and the text after them.
foreign import prim "evaluatedLines" evaluatedLines :: String -> ([String], String)
foreign import prim "evaluatedWords" evaluatedWords :: String -> ([String], String)

lines, words :: String -> [String]
lines [] = []
lines text = case evaluatedLines text of
  ([], _) -> splitLazily (== '\n') lines text
  (found, rest) -> appendAtOnce found (lines rest)
words [] = []
words text@(first : others)
  | isSpace first = words others
  | otherwise = case evaluatedWords text of
      ([], _) -> splitLazily isSpace words text
      (found, rest) -> appendAtOnce found (words rest)

-- | Passing over a piece twice allocates less than splitting it off with 'break'. The second pass keeps step with
-- the first, so a piece that has been passed is evaluated, which suits the other shortcuts.
splitLazily :: (Char -> Bool) -> (String -> [String]) -> String -> [String]
splitLazily separates continue text = first : passOver first text
  where
    first = piece text
    piece (c : rest) | not (separates c) = c : piece rest
    piece _ = []
    passOver (_ : copy) (_ : rest) = passOver copy rest
    passOver _ (_ : rest) = continue rest
    passOver _ [] = []
{-# INLINE splitLazily #-}

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : others) = appendAtOnce line ('\n' : unlines others)
unwords [] = []
unwords (word : others) = appendAtOnce word (spaced others)
  where
    spaced [] = []
    spaced (next : rest) = ' ' : appendAtOnce next (spaced rest)
