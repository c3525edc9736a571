{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Turning values into the text that would be written for them in a program.
module Heddle.Show where

import Heddle.Base
import Heddle.List ((!!))
import Heddle.Num

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x ""
  showList xs rest = showListWith shows xs rest

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = appendAtOnce text rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

showSpace :: ShowS
showSpace rest = ' ' : rest

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith showItem (first : others) rest = '[' : showItem first (go others)
  where
    go [] = ']' : rest
    go (x : xs) = ',' : showItem x (go xs)

-- | Shows a constructor with one argument, as a derived instance would.
showsApplication :: Show a => String -> Int -> a -> ShowS
showsApplication name precedence argument = showParen (precedence > 10) (showString name . showSpace . showsPrec 11 argument)

instance Show a => Show [a] where
  showsPrec _ = showList

instance Show () where
  showsPrec _ () = showString "()"

deriving instance Show Bool
deriving instance Show Ordering
deriving instance Show a => Show (Maybe a)
deriving instance (Show a, Show b) => Show (Either a b)
deriving instance Show a => Show (NonEmpty a)

-- * Integers

instance Show Int where
  showsPrec precedence n rest = showsPrec precedence (intToInteger n) rest

instance Show Integer where
  showsPrec precedence n rest
    | precedence > 6 && n < 0 = '(' : showsInteger n (')' : rest)
    | otherwise = showsInteger n rest

showInt :: Int -> String
showInt n = show n

-- * Characters and strings

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString ('"' : text) rest = '\\' : '"' : showLitString text rest
showLitString (c : text) rest
  | c >= ' ' && c < '\DEL' && c /= '\\' = c : showLitString text rest
  | otherwise = showLitChar c (showLitString text rest)

showLitChar :: Char -> ShowS
showLitChar c rest
  | c > '\DEL' = '\\' : shows (ord c) (separatedFrom (\next -> next >= '0' && next <= '9') rest)
  | c == '\DEL' = "\\DEL" ++ rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' = c : rest
  | c >= '\a' && c <= '\r' = '\\' : "abtnvfr" !! (ord c - ord '\a') : rest
  | c == '\SO' = "\\SO" ++ separatedFrom (== 'H') rest
  | otherwise = '\\' : controlNames !! ord c ++ rest

-- | Puts an empty escape before a character that would otherwise extend the escape before it.
separatedFrom :: (Char -> Bool) -> ShowS
separatedFrom extends rest@(next : _) | extends next = '\\' : '&' : rest
separatedFrom _ rest = rest

-- | The names of the characters up to the space, in order.
controlNames :: [String]
controlNames =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI"
  , "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US"
  , "SP"
  ]
