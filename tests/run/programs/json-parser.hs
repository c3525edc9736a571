{-# LANGUAGE InstanceSigs, TupleSections, OverloadedStrings, GADTs #-}
-- Parser combinators with positions, where a string literal is a parser.
module Main (main) where

import Control.Applicative
import Control.Monad
import Data.Char
import Data.Foldable (asum)
import Data.Functor (($>))
import Data.List (intercalate, nub)
import Data.String

data Reply a = Done a Int String | Stuck Int [String]

newtype Parser a = Parser { parse :: Int -> String -> Reply a }

instance Functor Parser where
  fmap :: (a -> b) -> Parser a -> Parser b
  fmap = liftM

instance Applicative Parser where
  pure = Parser . Done
  (<*>) = ap

instance Monad Parser where
  Parser p >>= f = Parser $ \at input -> case p at input of
    Done a at' rest -> parse (f a) at' rest
    Stuck at' wanted -> Stuck at' wanted

instance MonadFail Parser where
  fail what = Parser $ \at _ -> Stuck at [what]

instance Alternative Parser where
  empty = Parser $ \at _ -> Stuck at []
  Parser p <|> Parser q = Parser $ \at input -> case (p at input, q at input) of
    (Stuck i xs, Stuck j ys) | i == at, j == at -> Stuck at (nub (xs ++ ys))
    (Stuck i _, second) | i == at -> second
    (first, _) -> first

instance MonadPlus Parser

instance (a ~ String) => IsString (Parser a) where
  fromString word = traverse (\c -> satisfy (show word) (== c)) word <* spaces

satisfy :: String -> (Char -> Bool) -> Parser Char
satisfy name test = Parser step
  where
    step at (c : cs) | test c = Done c (at + 1) cs
    step at _ = Stuck at [name]

char c = satisfy [c] (== c)
spaces = void (many (satisfy "space" isSpace))
digits = some (satisfy "digit" isDigit)
p `separatedBy` s = (:) <$> p <*> many (s *> p) <|> pure []

data Json = Null | Boolean Bool | Number Double | Text String | Array [Json] | Object [(String, Json)]
  deriving (Eq, Show)

json :: Parser Json
json = asum
  [ "null" $> Null
  , Boolean <$> ("true" $> True <|> False <$ "false")
  , Number <$> number <* spaces
  , Text <$> text
  , Array <$> ("[" *> json `separatedBy` "," <* "]")
  , Object <$> ("{" *> member `separatedBy` "," <* "}")
  ]
  where
    member = do { key <- text; _ <- ":"; (key,) <$> json }
    number = do
      sign <- maybe id (const negate) <$> optional (char '-')
      whole <- digits
      fraction <- liftA2 (:) (char '.') digits <|> pure ""
      return (sign (read (whole <> fraction)))
    text = char '"' *> many (escape <|> satisfy "character" (/= '"')) <* "\""
    escape = do
      Just c <- char '\\' *> fmap (`lookup` zip "nt\"\\" "\n\t\"\\") (satisfy "escape" (const True))
      pure c

render :: Json -> String
render value = case value of
  Null -> "null"
  Boolean b -> map toLower (show b)
  Number n | (whole, 0) <- properFraction n -> show (whole :: Integer)
           | otherwise -> show n
  Text s -> show s
  Array xs -> around "[]" (map render xs)
  Object members -> around "{}" [show k ++ ":" ++ render v | (k, v) <- members]
  where around [open, close] parts = open : intercalate "," parts ++ [close]

decode input = case parse (spaces *> json) 0 input of
  Done value _ "" -> Right value
  Done _ at _ -> Left (at, ["the end"])
  Stuck at wanted -> Left (at, wanted)

main :: IO ()
main = forM_ [" [1, -2.5, \"a\\nb\" ,null]", "{\"k\": {\"on\": true}, \"e\": []}", "[1, ]", "{\"k\" 1}", "tru", "1 2"] $ \input -> do
  print (decode input)
  forM_ (decode input) $ \value -> print (render value, decode (render value) == Right value)
