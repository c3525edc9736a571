{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Reading numerals, and lists and tuples of them, in one pass. Anything unusual is left to the parser.
module Heddle.Read.Quick (Quick (..), andThen, quickInt, quickDouble, quickList, punctuated, closedBy) where

import Heddle.Base
import Heddle.Char (isDigit, isSpace)
import Heddle.Float ()
import Heddle.List (dropWhile, reverse)
import Heddle.Num

-- | An unsigned numeral and what follows it, if those of its characters are evaluated already.
foreign import prim "evaluatedDouble" evaluatedDouble :: String -> Maybe (Double, String)

-- | What a reader takes may be only the start of a lexeme. Then what follows it will not fit, and is unusual.
data Quick a = Found !a String | Unusual

instance Functor Quick where
  fmap f quick = quick `andThen` \x rest -> Found (f x) rest

andThen :: Quick a -> (a -> String -> Quick b) -> Quick b
andThen (Found x rest) next = next x rest
andThen Unusual _ = Unusual
{-# INLINE andThen #-}

signed :: Num a => (String -> Quick a) -> String -> Quick a
signed unsigned text = case dropWhile isSpace text of
  '-' : digits@(c : _) | isDigit c -> fmap negate (unsigned digits)
  digits@(c : _) | isDigit c -> unsigned digits
  _ -> Unusual
{-# INLINE signed #-}

quickInt :: String -> Quick Int
quickInt text = signed (go 0) text
  where
    go :: Int -> String -> Quick Int
    go !total (c : rest) | isDigit c = if total < 100000000000000000 then go (total * 10 + (ord c - ord '0')) rest else Unusual
    go !total rest = Found total rest

quickDouble :: String -> Quick Double
quickDouble text = signed (\numeral -> evaluating numeral numeral) text
  where
    evaluating numeral (c : rest) | isDigit c || c == '.' || c == 'e' || c == '-' = evaluating numeral rest
    evaluating numeral _ = maybe Unusual (uncurry Found) (evaluatedDouble numeral)

-- | Goes on after this mark.
punctuated :: Char -> (String -> Quick a) -> String -> Quick a
punctuated mark next text = case dropWhile isSpace text of
  c : rest | c == mark -> next rest
  _ -> Unusual
{-# INLINE punctuated #-}

closedBy :: Char -> a -> String -> Quick a
closedBy mark x = punctuated mark (Found x)
{-# INLINE closedBy #-}

-- | Of one element or more: a type that has no quick reader may have lists of its own kind.
quickList :: (String -> Quick a) -> String -> Quick [a]
quickList element text = punctuated '[' (go []) text
  where
    go seen unread = element unread `andThen` \x after -> case dropWhile isSpace after of
      ',' : rest -> go (x : seen) rest
      ']' : rest -> Found (reverse (x : seen)) rest
      _ -> Unusual
