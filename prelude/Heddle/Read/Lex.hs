{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Haskell's lexemes. A lexeme has one reading, so plain functions on strings find it.
module Heddle.Read.Lex where

import Heddle.Base
import Heddle.Char
import Heddle.List
import Heddle.Num
import Heddle.Real
import Heddle.Show

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

-- | A literal with a point or an exponent is a 'Decimal': its digits, times a power of ten.
data Number = Whole Integer | Decimal Integer Integer
  deriving (Eq, Show)

numberToInteger :: Number -> Maybe Integer
numberToInteger (Whole n) = Just n
numberToInteger _ = Nothing

numberToRational :: Number -> Rational
numberToRational (Whole n) = n :% 1
numberToRational (Decimal digits scale)
  | scale >= 0 = (digits * 10 ^ scale) :% 1
  | otherwise = digits % (10 ^ negate scale)

-- | A number far outside the range of 'Double' is rounded without computing its power of ten.
numberToFractional :: Fractional a => Number -> a
numberToFractional number = case number of
  Decimal digits scale
    | digits == 0 || scale < negate (400 + intToInteger (integerBitLength digits)) -> 0
    | scale > 400 -> 1 / 0
  _ -> fromRational (numberToRational number)

-- | Finds something at the start of a text, and says how many characters it takes.
type Scanner a = String -> Maybe (a, Int)

-- | Counts this many characters as taken already.
after :: Int -> Maybe (a, Int) -> Maybe (a, Int)
after taken found = found >>= \(x, width) -> let !total = width + taken in Just (x, total)

giving :: (a -> b) -> Maybe (a, Int) -> Maybe (b, Int)
giving f = fmap (\(x, width) -> (f x, width))

afterSpaces :: Scanner a -> Scanner a
afterSpaces scanner = go 0
  where
    go !skipped (c : rest) | isSpace c = go (skipped + 1) rest
    go 0 text = scanner text
    go skipped text = after skipped (scanner text)

-- | Spares a scanner the texts that cannot suit it.
startingWith :: Char -> Scanner a -> Scanner a
startingWith first scanner text@(c : _) | c == first = scanner text
startingWith _ _ _ = Nothing

scanExactly :: Lexeme -> Scanner ()
scanExactly wanted text = case scanLexeme text of
  Just (found, width) | found == wanted -> Just ((), width)
  _ -> Nothing

scanLexeme :: Scanner Lexeme
scanLexeme [] = Just (EOF, 0)
scanLexeme text@(c : rest)
  | isDigit c = giving Number (scanNumber text)
  | isAlpha c || c == '_' = longest Ident (\next -> isAlphaNum next || next == '_' || next == '\'')
  | c `elem` ",;()[]{}`" = Just (Punc [c], 1)
  | c == '\'' = giving Char (after 1 (scanCharLiteral rest))
  | c == '"' = giving String (scanStringLiteral [] 1 rest)
  | isSymbolChar c = longest (\name -> if name `elem` reservedOperators then Punc name else Symbol name) isSymbolChar
  | otherwise = Nothing
  where
    longest make belongs = let name = takeWhile belongs text in Just (make name, length name)

reservedOperators :: [String]
reservedOperators = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"]

isSymbolChar :: Char -> Bool
isSymbolChar c
  | isAscii c = c `elem` "!#$%&*+./<=>?@\\^|-~:"
  | otherwise = isSymbol c || generalCategory c `elem` [DashPunctuation, OtherPunctuation, ConnectorPunctuation]

-- * Numbers

scanNumber :: Scanner Number
scanNumber text
  | '0' : marker : rest <- text, Just base <- baseOf marker, Just found <- scanDigits base rest =
      giving Whole (after 2 (Just found))
  | otherwise = scanDecimal text

baseOf :: Char -> Maybe Int
baseOf marker = lookup (toLower marker) [('x', 16), ('o', 8)]

scanDecimal :: Scanner Number
scanDecimal text = do
  (whole, wholeWidth) <- scanDigits 10 text
  let (digits, places, width) = case drop wholeWidth text of
        '.' : rest | Just (fraction, count) <- scanDigits 10 rest -> (whole * 10 ^ count + fraction, count, wholeWidth + 1 + count)
        _ -> (whole, 0, wholeWidth)
  return $ case scanExponent (drop width text) of
    Just (scale, more) -> (Decimal digits (scale - intToInteger places), width + more)
    Nothing -> (if places == 0 then Whole digits else Decimal digits (intToInteger (negate places)), width)

scanExponent :: Scanner Integer
scanExponent (marker : text) | marker == 'e' || marker == 'E' = case text of
  '-' : rest -> giving negate (after 2 (scanDigits 10 rest))
  '+' : rest -> after 2 (scanDigits 10 rest)
  _ -> after 1 (scanDigits 10 text)
scanExponent _ = Nothing

scanDigits :: Int -> Scanner Integer
scanDigits base text = go 0 0 text
  where
    isNumeral c = isHexDigit c && digitToInt c < base
    go :: Int -> Int -> String -> Maybe (Integer, Int)
    go !total !count (c : rest) | isNumeral c = if count < 15 then go (total * base + digitToInt c) (count + 1) rest else long
    go total count _ = if count == 0 then Nothing else Just (intToInteger total, count)
    long = let digits = takeWhile isNumeral text in Just (fromDigits (intToInteger base) (map (intToInteger . digitToInt) digits), length digits)

-- | A long numeral is halved until it is short, which avoids quadratic time.
fromDigits :: Integer -> [Integer] -> Integer
fromDigits base digits
  | count <= 40 = foldl' (\total digit -> total * base + digit) 0 digits
  | otherwise = fromDigits (base * base) (pairUp (if odd count then 0 : digits else digits))
  where
    count = length digits
    pairUp (high : low : rest) = let !digit = high * base + low in digit : pairUp rest
    pairUp _ = []

-- * Characters and strings

-- | After the opening quote.
scanCharLiteral :: Scanner Char
scanCharLiteral ('\'' : _) = Nothing
scanCharLiteral text = case scanChar text of
  Just (c, width) | '\'' : _ <- drop width text -> Just (c, width + 1)
  _ -> Nothing

-- | After the opening quote, given the characters found so far and the width that they took.
scanStringLiteral :: String -> Int -> Scanner String
scanStringLiteral found !taken text = case text of
  '"' : _ -> Just (reverse found, taken + 1)
  '\\' : '&' : rest -> scanStringLiteral found (taken + 2) rest
  '\\' : rest | (gap@(_ : _), '\\' : resumed) <- span isSpace rest -> scanStringLiteral found (taken + 2 + length gap) resumed
  _ -> scanChar text >>= \(c, width) -> scanStringLiteral (c : found) (taken + width) (drop width text)

scanChar :: Scanner Char
scanChar [] = Nothing
scanChar ('\\' : text) = after 1 (scanEscape text)
scanChar (c : _) = Just (c, 1)

scanEscape :: Scanner Char
scanEscape [] = Nothing
scanEscape text@(c : rest)
  | Just meaning <- lookup c (zip "abtnvfr\\\"'" "\a\b\t\n\v\f\r\\\"'") = Just (meaning, 1)
  | isDigit c = scanDigits 10 text >>= codePoint
  | Just base <- baseOf c = after 1 (scanDigits base rest) >>= codePoint
  | '^' : control : _ <- text, control >= '@' && control <= '_' = Just (unsafeChr (ord control - ord '@'), 2)
  | otherwise = foldr named Nothing (("DEL", 127) : zip controlNames (iterate (+ 1) 0))
  where
    codePoint (code, width) = if code <= 0x10FFFF then Just (unsafeChr (integerToInt code), width) else Nothing
    named (name, code) others = if take (length name) text == name then Just (unsafeChr code, length name) else others
