{-# LANGUAGE NoImplicitPrelude #-}

-- | Classifying and converting characters. ASCII is decided here; the rest asks the Unicode tables.
module Heddle.Char where

import Heddle.Base
import Heddle.Enum
import Heddle.Ix
import Heddle.Num
import Heddle.Show

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show)

foreign import prim "charCategory" categoryNumber :: Char -> Int
foreign import prim "charToUpper" unicodeToUpper :: Char -> Char
foreign import prim "charToLower" unicodeToLower :: Char -> Char
foreign import prim "charToTitle" toTitle :: Char -> Char

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (categoryNumber c)

inCategories :: GeneralCategory -> GeneralCategory -> Char -> Bool
inCategories first final c = number >= dataToTag first && number <= dataToTag final
  where
    number = categoryNumber c

isAscii, isLatin1, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit :: Char -> Bool
isAscii c = c < '\x80'
isLatin1 c = c <= '\xff'
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isDigit c = c >= '0' && c <= '9'
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = isDigit c || c >= 'a' && c <= 'f' || c >= 'A' && c <= 'F'

isSpace, isUpper, isLower, isAlpha, isLetter, isAlphaNum, isControl, isPrint :: Char -> Bool
isSpace c
  | c <= ' ' = c == ' ' || c >= '\t' && c <= '\r'
  | otherwise = c >= '\xa0' && inCategories Space Space c
isUpper c
  | isAscii c = isAsciiUpper c
  | otherwise = inCategories UppercaseLetter UppercaseLetter c || inCategories TitlecaseLetter TitlecaseLetter c
isLower c = if isAscii c then isAsciiLower c else inCategories LowercaseLetter LowercaseLetter c
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else inCategories UppercaseLetter OtherLetter c
isLetter = isAlpha
isAlphaNum c = if isAscii c then isAsciiLower c || isAsciiUpper c || isDigit c else isAlpha c || isNumber c
isControl c = c < ' ' || c >= '\DEL' && c <= '\x9f'
isPrint = inCategories UppercaseLetter Space

isMark, isNumber, isPunctuation, isSymbol, isSeparator :: Char -> Bool
isMark = inCategories NonSpacingMark EnclosingMark
isNumber = inCategories DecimalNumber OtherNumber
isPunctuation = inCategories ConnectorPunctuation OtherPunctuation
isSymbol = inCategories MathSymbol OtherSymbol
isSeparator = inCategories Space ParagraphSeparator

toUpper, toLower :: Char -> Char
toUpper c
  | c < 'a' = c
  | c <= 'z' = unsafeChr (ord c - 32)
  | otherwise = unicodeToUpper c
toLower c
  | isAsciiUpper c = unsafeChr (ord c + 32)
  | isAscii c = c
  | otherwise = unicodeToLower c

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | isHexDigit c = ord (toLower c) - ord 'a' + 10
  | otherwise = error ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9 = unsafeChr (ord '0' + n)
  | n >= 10 && n <= 15 = unsafeChr (ord 'a' + n - 10)
  | otherwise = error ("Char.intToDigit: not a digit " ++ show n)
