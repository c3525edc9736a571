{-# LANGUAGE BangPatterns, GADTs #-}

-- | Formatting in the style of C's @printf@.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..)
  , module Heddle.Printf.Field
  ) where

import Data.Char (digitToInt, isDigit)
import Data.Int
import Data.Word
import Heddle.Printf.Field
import Numeric.Natural (Natural)
import System.IO (Handle, hPutStr)

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

-- | The result of 'printf', or a function that takes one more argument. The arguments gather in reverse.
class PrintfType r where
  collect :: String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

instance (a ~ ()) => PrintfType (IO a) where
  collect format arguments = putStr (render format (reverse arguments))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments x = collect format (argument x : arguments)

class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance (a ~ ()) => HPrintfType (IO a) where
  collectFor handle format arguments = hPutStr handle (render format (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments x = collectFor handle format (argument x : arguments)

-- * The format string

render :: String -> [Argument] -> String
render [] arguments = if null arguments then [] else errorShortFormat
render ('%' : '%' : format) arguments = '%' : render format arguments
render ('%' : format) arguments = flags (FieldFormat Nothing Nothing Nothing Nothing False "" ' ') format arguments
render (c : format) arguments = c : render format arguments

-- | Each of these four reads its part of a field, and goes on to the next part.
flags, width, precision, conversion :: FieldFormat -> String -> [Argument] -> String
flags !field format = case format of
  '-' : rest -> flags field {fmtAdjust = Just LeftAdjust} rest
  '0' : rest -> flags field {fmtAdjust = Just (maybe ZeroPad id (fmtAdjust field))} rest
  '+' : rest -> flags field {fmtSign = Just SignPlus} rest
  ' ' : rest -> flags field {fmtSign = Just (maybe SignSpace id (fmtSign field))} rest
  '#' : rest -> flags field {fmtAlternate = True} rest
  _ -> width field format
width !field format arguments = case amount format arguments of
  (Just size, rest, others) | size < 0 -> precision field {fmtWidth = Just (negate size), fmtAdjust = Just LeftAdjust} rest others
  (size, rest, others) -> precision field {fmtWidth = size} rest others
precision !field ('.' : format) arguments = case amount format arguments of
  (places, rest, others) -> conversion field {fmtPrecision = Just (maybe 0 id places)} rest others
precision field format arguments = conversion field format arguments
conversion _ _ [] = errorMissingArgument
conversion _ [] _ = errorShortFormat
conversion field format (Argument parse formatter : others) = case parse format of
  FormatParse modifiers letter rest -> formatter field {fmtModifiers = modifiers, fmtChar = letter} (render rest others)

-- | A number in the format, or a star that takes one from the arguments.
amount :: String -> [Argument] -> (Maybe Int, String, [Argument])
amount ('*' : _) [] = errorMissingArgument
amount ('*' : rest) (Argument _ formatter : others) = (Just (read (formatter decimal "")), rest, others)
  where
    decimal = FieldFormat Nothing Nothing Nothing Nothing False "" 'd'
amount format@(first : _) arguments | isDigit first = digits 0 format
  where
    digits !total (c : rest) | isDigit c = digits (total * 10 + digitToInt c) rest
    digits total rest = (Just total, rest, arguments)
amount format arguments = (Nothing, format, arguments)

-- * Arguments

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ (letter : rest) = FormatParse "" letter rest
  parseFormat _ [] = errorShortFormat

-- | Accepts C's sizes, as in @%lld@.
parseSized :: a -> ModifierParser
parseSized _ (letter : rest) | letter /= 'h' && letter /= 'l' && letter /= 'L' = FormatParse "" letter rest
parseSized _ format = case span (`elem` "hlL") format of
  (modifiers, letter : rest) -> FormatParse modifiers letter rest
  _ -> errorShortFormat

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat = parseSized

instance IsChar c => PrintfArg [c] where
  formatArg = formatString

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat = parseSized

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger
  parseFormat = parseSized

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat = parseSized

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat = parseSized

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat = parseSized

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat = parseSized

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat = parseSized

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat = parseSized

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat = parseSized

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat = parseSized

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat = parseSized

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat = parseSized
