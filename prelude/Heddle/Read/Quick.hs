{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Reading plain decimal numerals in one pass. Anything unusual gives 'Nothing', and goes to the parser.
module Heddle.Read.Quick (quickInt, quickDouble) where

import Heddle.Base
import Heddle.Char (isDigit)
import Heddle.Float ()
import Heddle.Num
import Heddle.Real

signed :: Num a => (String -> Maybe a) -> String -> Maybe a
signed unsigned text = case text of
  '-' : digits@(c : _) | isDigit c -> fmap negate (unsigned digits)
  c : _ | isDigit c -> unsigned text
  _ -> Nothing
{-# INLINE signed #-}

appendDigit :: Int -> Char -> Int
appendDigit total c = total * 10 + (ord c - ord '0')
{-# INLINE appendDigit #-}

quickInt :: String -> Maybe Int
quickInt = signed (go 0)
  where
    go :: Int -> String -> Maybe Int
    go !total [] = Just total
    go !total (c : rest) = if isDigit c && total < 100000000000000000 then go (appendDigit total c) rest else Nothing

-- | The digits and the power of ten are both exact as 'Double's, so their quotient is rounded correctly.
quickDouble :: String -> Maybe Double
quickDouble = signed (whole 0)
  where
    limit = 100000000000000 :: Int
    whole :: Int -> String -> Maybe Double
    whole !total [] = Just (fromIntegral total)
    whole !total ('.' : digits@(_ : _)) = fraction total 1 digits
    whole !total (c : rest) = if isDigit c && total < limit then whole (appendDigit total c) rest else Nothing
    fraction :: Int -> Int -> String -> Maybe Double
    fraction !total !divisor [] = Just (fromIntegral total / fromIntegral divisor)
    fraction !total !divisor (c : rest)
      | isDigit c && total < limit && divisor < limit = fraction (appendDigit total c) (divisor * 10) rest
      | otherwise = Nothing
