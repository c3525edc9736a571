-- | Reading a whole number from the front of any kind of string.
module Heddle.Packed.Digits (readSigned, readWithin) where

import Data.Char (isDigit, ord)

-- | Takes the string type's @uncons@.
readSigned :: Num n => (string -> Maybe (Char, string)) -> string -> Maybe (n, string)
readSigned uncons string = case uncons string of
  Just ('-', rest) -> unsigned negate rest
  Just ('+', rest) -> unsigned id rest
  _ -> unsigned id string
  where
    unsigned sign digits = case uncons digits of
      Just (first, _) | isDigit first -> accumulate sign 0 digits
      _ -> Nothing
    accumulate sign total digits = case uncons digits of
      Just (digit, rest) | isDigit digit -> (accumulate sign $! 10 * total + fromIntegral (ord digit - ord '0')) rest
      _ -> let number = sign total in number `seq` Just (number, digits)
{-# INLINE readSigned #-}

-- | Fails on a number that does not fit.
readWithin :: (Integral wide, Integral n) => (string -> Maybe (wide, string)) -> string -> Maybe (n, string)
readWithin readWide string = do
  (wide, rest) <- readWide string
  let number = fromIntegral wide
  if toInteger number == toInteger wide then Just (number, rest) else Nothing
