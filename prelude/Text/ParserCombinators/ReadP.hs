{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that run all their alternatives side by side, after Claessen's "Parallel Parsing Processes".
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P
  , get, look, pfail, eof, (+++), (<++), gather
  , satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1
  , sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill
  ) where

import Heddle.Base
import Heddle.List
import Heddle.Monad (void)
import Heddle.ReadP

choice :: [ReadP a] -> ReadP a
choice [] = pfail
choice parsers = foldr1 (+++) parsers

count :: Int -> ReadP a -> ReadP [a]
count times parser = foldr (liftA2 (:)) (return []) (replicate times parser)

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close parser = open *> parser <* close

option :: a -> ReadP a -> ReadP a
option fallback parser = parser +++ return fallback

optional, skipMany, skipMany1 :: ReadP a -> ReadP ()
optional parser = option () (void parser)
skipMany parser = void (many parser)
skipMany1 parser = parser >> skipMany parser

-- | Collects in reverse, so that offering each prefix as a result takes constant time.
many, many1 :: ReadP a -> ReadP [a]
many parser = go []
  where
    go seen = return (reverse seen) +++ (parser >>= \x -> go (x : seen))
many1 parser = liftA2 (:) parser (many parser)

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP separator -> ReadP [a]
sepBy parser separator = option [] (sepBy1 parser separator)
sepBy1 parser separator = liftA2 (:) parser (many (separator >> parser))
endBy parser separator = many (parser <* separator)
endBy1 parser separator = many1 (parser <* separator)

chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr operand operator fallback = option fallback (chainr1 operand operator)
chainl operand operator fallback = option fallback (chainl1 operand operator)

chainr1, chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 operand operator = operand >>= \x -> option x (operator >>= \f -> fmap (f x) (chainr1 operand operator))
chainl1 operand operator = operand >>= extend
  where
    extend x = option x (operator >>= \f -> operand >>= \y -> extend (f x y))

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill parser end = ([] <$ end) <++ liftA2 (:) parser (manyTill parser end)
