{-# LANGUAGE BangPatterns, NoImplicitPrelude, RankNTypes #-}

-- | How a 'ReadP' runs, and the parsers that have to know.
module Heddle.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P, get, look, pfail, eof, (+++), (<++), gather
  , satisfy, char, string, munch, munch1, skipSpaces, lookingAhead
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
skip amount = ReadP (\continue -> skipping amount continue ())

skipping :: Int -> (a -> Process b) -> a -> Process b
skipping amount continue x = if amount == 0 then continue x else Get (\_ -> skipping (amount - 1) continue x)

-- | Gives what a function finds at the start of the input, and takes as many characters as it says.
lookingAhead :: (String -> Maybe (a, Int)) -> ReadP a
lookingAhead scan = ReadP (\continue -> Look (maybe Fail (\(x, width) -> skipping width continue x) . scan))
{-# INLINE lookingAhead #-}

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
satisfy wanted = ReadP (\continue -> Get (\c -> if wanted c then continue c else Fail))

char :: Char -> ReadP Char
char c = satisfy (c ==)

string :: String -> ReadP String
string text = foldr (\c rest -> char c >> rest) (return text) text

munch, munch1 :: (Char -> Bool) -> ReadP String
munch wanted = lookingAhead (\input -> let { text = takeWhile wanted input; !width = length text } in Just (text, width))
munch1 wanted = liftA2 (:) (satisfy wanted) (munch wanted)

skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)
