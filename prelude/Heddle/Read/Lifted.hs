-- | Reading for type constructors, given that of their parameters. "Data.Functor.Classes" exports it.
module Heddle.Read.Lifted
  ( Read1 (..), readsPrec1, readPrec1, liftReadListDefault, liftReadListPrecDefault
  , Read2 (..), readsPrec2, readPrec2, liftReadList2Default, liftReadListPrec2Default
  , readsData, readData, readsUnaryWith, readUnaryWith, readsBinaryWith, readBinaryWith
  ) where

import Control.Applicative ((<|>))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import GHC.Read (expectP, paren)
import Text.Read

-- | An instance gives 'liftReadsPrec' or 'liftReadPrec'.
class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadsPrec one many = readPrec_to_S (liftReadPrec (readS_to_Prec one) (fromReads many))
  liftReadList one many = toReads (listOf (liftReadPrec (readS_to_Prec one) (fromReads many)))
  liftReadPrec one many = readS_to_Prec (liftReadsPrec (readPrec_to_S one) (toReads many))
  liftReadListPrec one many = fromReads (liftReadList (readPrec_to_S one) (toReads many))

class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadsPrec2 a as b bs = readPrec_to_S (liftReadPrec2 (readS_to_Prec a) (fromReads as) (readS_to_Prec b) (fromReads bs))
  liftReadList2 a as b bs = toReads (listOf (readS_to_Prec (liftReadsPrec2 a as b bs)))
  liftReadPrec2 a as b bs = readS_to_Prec (liftReadsPrec2 (readPrec_to_S a) (toReads as) (readPrec_to_S b) (toReads bs))
  liftReadListPrec2 a as b bs = fromReads (liftReadList2 (readPrec_to_S a) (toReads as) (readPrec_to_S b) (toReads bs))

fromReads :: ReadS a -> ReadPrec a
fromReads = readS_to_Prec . const

toReads :: ReadPrec a -> ReadS a
toReads reader = readPrec_to_S reader minPrec

listOf :: ReadPrec a -> ReadPrec [a]
listOf element = parens (expectP (Punc "[") *> (end <|> elements))
  where
    end = [] <$ expectP (Punc "]")
    elements = reset element >>= \first -> (first :) <$> (end <|> expectP (Punc ",") *> elements)

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one many = toReads (liftReadListPrec (readS_to_Prec one) (fromReads many))

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one many = listOf (liftReadPrec one many)

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

liftReadList2Default :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default a as b bs = toReads (liftReadListPrec2 (readS_to_Prec a) (fromReads as) (readS_to_Prec b) (fromReads bs))

liftReadListPrec2Default :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default a as b bs = listOf (liftReadPrec2 a as b bs)

readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData afterName precedence = readParen (precedence > 10) (concatMap (uncurry afterName) . lex)

readData :: ReadPrec a -> ReadPrec a
readData = parens . prec 10

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith readsA name build found text = [(build a, rest) | found == name, (a, rest) <- readsA 11 text]

readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith readsA readsB name build found text =
  [(partial b, rest) | (partial, more) <- readsUnaryWith readsA name build found text, (b, rest) <- readsB 11 more]

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith readA name build = expectP (Ident name) *> fmap build (step readA)

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith readA readB name build = readUnaryWith readA name build <*> step readB

instance Read1 [] where
  liftReadPrec _ many = many

instance Read1 Maybe where
  liftReadPrec one _ = parens (Nothing <$ expectP (Ident "Nothing")) <|> readData (readUnaryWith one "Just" Just)

instance Read1 Identity where
  liftReadPrec one _ = readData (readUnaryWith one "Identity" Identity)

instance Read2 (,) where
  liftReadPrec2 a _ b _ = parens (paren ((,) <$> a <* expectP (Punc ",") <*> b))

instance Read2 Either where
  liftReadPrec2 a _ b _ = readData (readUnaryWith a "Left" Left <|> readUnaryWith b "Right" Right)

instance Read2 Const where
  liftReadPrec2 a _ _ _ = readData (readUnaryWith a "Const" Const)

instance Read a => Read1 ((,) a) where liftReadPrec = liftReadPrec2 readPrec readListPrec
instance Read a => Read1 (Either a) where liftReadPrec = liftReadPrec2 readPrec readListPrec
instance Read a => Read1 (Const a) where liftReadPrec = liftReadPrec2 readPrec readListPrec
