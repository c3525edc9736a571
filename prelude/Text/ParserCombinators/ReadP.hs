{-# LANGUAGE NoImplicitPrelude, RankNTypes #-}

-- | Parsers that run all their alternatives side by side, after Claessen's "Parallel Parsing Processes".
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P
  , get, look, pfail, eof, (+++), (<++), gather
  , satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1
  , sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill
  ) where

import Heddle.Base
import Heddle.Char (isSpace)
import Heddle.List
import Heddle.Monad (Alternative (empty, (<|>)), MonadPlus, ap, void)
import Heddle.Num

infixr 5 +++, <++

type ReadS a = String -> [(a, String)]

-- | What a parser does next.
data Process a
  = Get (Char -> Process a)
  | Look (String -> Process a)
  | Fail
  | Result a (Process a)
  | Finished [(a, String)]

run :: Process a -> ReadS a
run (Get next) (c : input) = run (next c) input
run (Look next) input = run (next input) input
run (Result x next) input = (x, input) : run next input
run (Finished results) _ = results
run _ _ = []

-- | Runs two processes in step, so that shorter parses come first.
merge :: Process a -> Process a -> Process a
merge (Get left) (Get right) = Get (\c -> merge (left c) (right c))
merge (Result x left) right = Result x (merge left right)
merge left (Result x right) = Result x (merge left right)
merge Fail right = right
merge left Fail = left
merge (Finished left) (Finished right) = Finished (left ++ right)
merge left@(Finished _) right = finishBoth left right
merge left right@(Finished _) = finishBoth left right
merge (Look left) (Look right) = Look (\input -> merge (left input) (right input))
merge (Look left) right = Look (\input -> merge (left input) right)
merge left (Look right) = Look (\input -> merge left (right input))

finishBoth :: Process a -> Process a -> Process a
finishBoth left right = Look (\input -> Finished (run left input ++ run right input))

-- | Carries on from each of these results.
continueFrom :: [(a, String)] -> (a -> Process b) -> Process b
continueFrom results continue = case concatMap (\(x, rest) -> run (continue x) rest) results of
  [] -> Fail
  finals -> Finished finals

andThen :: Process a -> (a -> Process b) -> Process b
andThen process continue = case process of
  Get next -> Get (\c -> next c `andThen` continue)
  Look next -> Look (\input -> next input `andThen` continue)
  Fail -> Fail
  Result x next -> merge (continue x) (next `andThen` continue)
  Finished results -> continueFrom results continue

newtype ReadP a = ReadP (forall b. (a -> Process b) -> Process b)

continuing :: ReadP a -> (a -> Process b) -> Process b
continuing (ReadP parser) = parser

start :: ReadP a -> Process a
start parser = continuing parser (\x -> Result x Fail)

instance Functor ReadP where
  fmap f parser = ReadP (\continue -> continuing parser (continue . f))

instance Applicative ReadP where
  pure x = ReadP (\continue -> continue x)
  (<*>) = ap

instance Monad ReadP where
  parser >>= next = ReadP (\continue -> continuing parser (\x -> continuing (next x) continue))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = run (start parser)

readS_to_P :: ReadS a -> ReadP a
readS_to_P reader = ReadP (\continue -> Look (\input -> continueFrom (reader input) continue))

-- * Primitives

get :: ReadP Char
get = ReadP Get

look :: ReadP String
look = ReadP Look

pfail :: ReadP a
pfail = ReadP (\_ -> Fail)

eof :: ReadP ()
eof = look >>= \input -> if null input then return () else pfail

(+++), (<++) :: ReadP a -> ReadP a -> ReadP a
left +++ right = ReadP (\continue -> merge (continuing left continue) (continuing right continue))
left <++ right = look >>= \input -> probe (start left) input 0
  where
    probe (Get next) (c : input) used = probe (next c) input $! used + 1
    probe (Look next) input used = probe (next input) input used
    probe process@(Result _ _) _ used = skip used >> ReadP (andThen process)
    probe process@(Finished _) _ _ = ReadP (andThen process)
    probe _ _ _ = right

skip :: Int -> ReadP ()
skip amount = if amount == 0 then return () else get >> skip (amount - 1)

-- | Also gives the text that the parser consumed.
gather :: ReadP a -> ReadP (String, a)
gather parser = ReadP (\continue -> record [] (start (fmap (\x text -> continue (text, x)) parser)))
  where
    record :: String -> Process (String -> Process b) -> Process b
    record seen process = case process of
      Get next -> Get (\c -> record (c : seen) (next c))
      Look next -> Look (record seen . next)
      Fail -> Fail
      Result continue next -> merge (continue (reverse seen)) (record seen next)
      Finished _ -> error "do not use readS_to_P in gather!"

-- * Characters

satisfy :: (Char -> Bool) -> ReadP Char
satisfy wanted = get >>= \c -> if wanted c then return c else pfail

char :: Char -> ReadP Char
char c = satisfy (c ==)

string :: String -> ReadP String
string text = foldr (\c rest -> char c >> rest) (return text) text

munch, munch1 :: (Char -> Bool) -> ReadP String
munch wanted = look >>= \input -> let text = takeWhile wanted input in text <$ skip (length text)
munch1 wanted = liftA2 (:) (satisfy wanted) (munch wanted)

skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

-- * Combinators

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
