{-# LANGUAGE BangPatterns, CPP #-}
-- | Packed Unicode text. Its length and any of its characters take constant time to find.
module Data.Text (Text, module Data.Text, {-# YIELDING #-} StrictText, spanM, spanEndM, isAscii, measureOff) where

import qualified Data.Char as Char
import qualified Data.List as List
import Heddle.Packed.Prelude
import Heddle.Packed.Slice
import Heddle.Text
import Heddle.Text.Unicode (lowerCase, upperCase)
import Prelude ()

#define PACKED Text
#define ELEMENT Char
#define TO_CHAR id
#define SIZE Int
#define FROM_CHAR id

toUpper, toLower :: Text -> Text
toUpper (Packed slice) = Packed (whole (upperCase slice))
toLower (Packed slice) = Packed (whole (lowerCase slice))

#include "Heddle/Packed/StrictStructure.inc"
#include "Heddle/Packed/StrictElements.inc"
#include "Heddle/Packed/Lines.inc"
#include "Heddle/Packed/Text.inc"

type StrictText = Text

-- | The UTF-8 bytes that so many characters take, or else the negated number of characters.
measureOff :: Int -> Text -> Int
measureOff wanted text
  | length text < wanted = negate (length text)
  | otherwise = foldl' (\total char -> total + List.length (List.takeWhile (<= char) "\0\x80\x800\x10000")) 0 (take wanted text)
