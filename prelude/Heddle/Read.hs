{-# LANGUAGE NoImplicitPrelude #-}

-- | Reading values back from what 'show' writes.
module Heddle.Read where

import Heddle.Base
import Heddle.Char
import Heddle.Exception (ExitCode (..))
import Heddle.Float
import Heddle.Float.Single ()
import Heddle.IO.Handle (IOMode (..))
import Heddle.List
import Heddle.Monad (void)
import Heddle.Num
import Heddle.Read.Lex
import Heddle.Read.Quick
import Heddle.Real
import Heddle.Word
import Heddle.ReadP (ReadS, lookingAhead)
import qualified Heddle.ReadP as ReadP
import Text.ParserCombinators.ReadPrec

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  -- | Reads the commonest form without a parser.
  readQuickly :: String -> Quick a
  readsPrec precedence = readPrec_to_S readPrec precedence
  readList = readPrec_to_S readListPrecDefault minPrec
  readPrec = readS_to_Prec readsPrec
  readListPrec = readS_to_Prec (\_ -> readList)
  readQuickly _ = Unusual

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = parens (punctuation '[' >> (close [] +++ item []))
  where
    close seen = reverse seen <$ punctuation ']'
    item seen = reset readPrec >>= \x -> close (x : seen) +++ (punctuation ',' >> item (x : seen))

reads :: Read a => ReadS a
reads = readsPrec minPrec

readEither :: Read a => String -> Either String a
readEither text = case readQuickly text of
  Found x rest | all isSpace rest -> Right x
  _ -> case filter (null . snd) (readPrec_to_S (readPrec <* lift ReadP.skipSpaces) minPrec text) of
    [(x, _)] -> Right x
    [] -> Left "Prelude.read: no parse"
    _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

read :: Read a => String -> a
read text = either error id (readEither text)

-- * Lexemes and parentheses

-- | The text that a scanner takes, and what follows it.
textOf :: Scanner a -> ReadS String
textOf scanner text = maybe [] (\(_, width) -> [splitAt width text]) (scanner text)

lex :: ReadS String
lex text = textOf scanLexeme (dropWhile isSpace text)

lexP :: ReadPrec Lexeme
lexP = lift (lookingAhead (afterSpaces scanLexeme))

expectP :: Lexeme -> ReadPrec ()
expectP wanted = lift (lookingAhead (afterSpaces (scanExactly wanted)))

-- | Inside exactly one pair of parentheses, and inside any number of them.
paren, parens :: ReadPrec a -> ReadPrec a
paren parser = punctuation '(' *> reset parser <* punctuation ')'
parens parser = optionally
  where
    optionally = parser +++ paren optionally

-- | One of the characters that are a lexeme by themselves.
punctuation :: Char -> ReadPrec ()
punctuation mark = lift (lookingAhead (afterSpaces (startingWith mark (\_ -> Just ((), 1)))))

readParen :: Bool -> ReadS a -> ReadS a
readParen needed reader = if needed then enclosed else optionally
  where
    optionally text = reader text ++ enclosed text
    enclosed text = do
      ("(", inside) <- lex text
      (x, closing) <- optionally inside
      (")", rest) <- lex closing
      return (x, rest)

-- * What derived instances are made of

readAlternatives :: [ReadPrec a] -> ReadPrec a
readAlternatives constructors = parens (choice constructors)

readAtPrecedence :: Int -> ReadPrec a -> ReadPrec a
readAtPrecedence = prec

-- | Expects the lexemes that this text consists of.
readToken :: String -> ReadPrec ()
readToken text = case scanLexeme text of
  Just (EOF, _) -> return ()
  Just (lexeme, width) ->
    let expected = lift (lookingAhead (afterSpaces (startingWith (head text) (scanExactly lexeme))))
     in if width == length text then expected else expected >> readToken (drop width text)
  Nothing -> void (lift (ReadP.skipSpaces >> ReadP.string text))

readArgument, readFieldValue :: Read a => ReadPrec a
readArgument = step readPrec
readFieldValue = reset readPrec

-- | Reads a constructor with one argument, as a derived instance would.
readApplication :: Read a => String -> (a -> b) -> ReadPrec b
readApplication name construct = parens (prec 10 (readToken name >> fmap construct readArgument))

-- * Instances

readNumber :: Num a => (Lexeme -> ReadPrec a) -> ReadPrec a
readNumber convert = parens $ lexP >>= \lexeme -> case lexeme of
  Symbol "-" -> lexP >>= fmap negate . convert
  _ -> convert lexeme

readIntegral :: Num a => ReadPrec a
readIntegral = readNumber $ \lexeme -> case lexeme of
  Number (Whole n) -> return (fromInteger n)
  _ -> pfail

readFractional :: Fractional a => ReadPrec a
readFractional = readNumber $ \lexeme -> case lexeme of
  Number number -> return (numberToFractional number)
  Ident "NaN" -> return (0 / 0)
  Ident "Infinity" -> return (1 / 0)
  _ -> pfail

instance Read Int where
  readPrec = readIntegral
  readQuickly = quickInt

instance Read Integer where
  readPrec = readIntegral
  readQuickly text = fmap intToInteger (quickInt text)

instance Read Word where
  readPrec = readIntegral
  readQuickly text = fmap Word (quickInt text)

instance Read Double where
  readPrec = readFractional
  readQuickly = quickDouble

instance Read Float where
  readPrec = readFractional

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (prec 7 (liftA2 (%) readArgument (readToken "%" >> readArgument)))

instance Read Char where
  readPrec = parens (do { Char c <- lexP; return c })
  readListPrec = parens (do { String text <- lexP; return text }) +++ readListPrecDefault
  readList = readListDefault

instance Read a => Read [a] where
  readPrec = readListPrec
  readQuickly = quickList readQuickly

instance Read () where
  readPrec = parens (paren (return ()))

deriving instance Read Bool
deriving instance Read Ordering
deriving instance Read a => Read (Maybe a)
deriving instance (Read a, Read b) => Read (Either a b)
deriving instance Read a => Read (NonEmpty a)
deriving instance Read GeneralCategory
deriving instance Read ExitCode
deriving instance Read IOMode

nextComponent :: Read a => ReadPrec a
nextComponent = punctuation ',' >> readPrec

quickComponent :: Read a => (a -> String -> Quick b) -> String -> Quick b
quickComponent next text = punctuated ',' readQuickly text `andThen` next

instance (Read a, Read b) => Read (a, b) where
  readPrec = parens (paren ((,) <$> readPrec <*> nextComponent))
  readQuickly text = punctuated '(' readQuickly text `andThen` \a -> quickComponent (\b -> closedBy ')' (a, b))

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readPrec = parens (paren ((,,) <$> readPrec <*> nextComponent <*> nextComponent))
  readQuickly text =
    punctuated '(' readQuickly text `andThen` \a -> quickComponent (\b -> quickComponent (\c -> closedBy ')' (a, b, c)))

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readPrec = parens (paren ((,,,) <$> readPrec <*> nextComponent <*> nextComponent <*> nextComponent))

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readPrec = parens (paren ((,,,,) <$> readPrec <*> nextComponent <*> nextComponent <*> nextComponent <*> nextComponent))

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readPrec =
    parens (paren ((,,,,,) <$> readPrec <*> nextComponent <*> nextComponent <*> nextComponent <*> nextComponent <*> nextComponent))

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readPrec =
    parens (paren ((,,,,,,) <$> readPrec <*> nextComponent <*> nextComponent <*> nextComponent <*> nextComponent <*> nextComponent <*> nextComponent))
