{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Heddle.Base
import Heddle.Monad
import Heddle.Num
import Text.ParserCombinators.ReadP (ReadP, ReadS)
import qualified Text.ParserCombinators.ReadP as ReadP

type Prec = Int

newtype ReadPrec a = ReadPrec (Prec -> ReadP a)

instance Functor ReadPrec where
  fmap f parser = ReadPrec (fmap f . readPrec_to_P parser)

instance Applicative ReadPrec where
  pure x = lift (pure x)
  (<*>) = ap

instance Monad ReadPrec where
  parser >>= next = ReadPrec (\context -> readPrec_to_P parser context >>= \x -> readPrec_to_P (next x) context)

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift parser = ReadPrec (\_ -> parser)

-- | Fails in a context that binds more tightly than this.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec level parser = ReadPrec (\context -> if context <= level then readPrec_to_P parser level else ReadP.pfail)

step, reset :: ReadPrec a -> ReadPrec a
step parser = ReadPrec (\context -> readPrec_to_P parser (context + 1))
reset parser = ReadPrec (\_ -> readPrec_to_P parser minPrec)

get :: ReadPrec Char
get = lift ReadP.get

look :: ReadPrec String
look = lift ReadP.look

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
left +++ right = ReadPrec (\context -> readPrec_to_P left context ReadP.+++ readPrec_to_P right context)
left <++ right = ReadPrec (\context -> readPrec_to_P left context ReadP.<++ readPrec_to_P right context)

pfail :: ReadPrec a
pfail = lift ReadP.pfail

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec parser) = parser

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec = ReadPrec

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S parser context = ReadP.readP_to_S (readPrec_to_P parser context)

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec reader = ReadPrec (ReadP.readS_to_P . reader)
