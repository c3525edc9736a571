-- Parser combinators and a printer, for a language of nested lists and records.
import Control.Applicative
import Data.Char
import Data.List (intercalate)

newtype Parser a = Parser {parse :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap f p = Parser (\text -> fmap (\(x, rest) -> (f x, rest)) (parse p text))

instance Applicative Parser where
  pure x = Parser (\text -> Just (x, text))
  f <*> p = f >>= \g -> fmap g p

instance Monad Parser where
  p >>= next = Parser (\text -> parse p text >>= \(x, rest) -> parse (next x) rest)

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser (\text -> parse p text <|> parse q text)

data Value = Number Int | Text String | List [Value] | Record [(String, Value)] deriving Eq

satisfy wanted = Parser first
  where
    first (c : rest) | wanted c = Just (c, rest)
    first _ = Nothing

token p = p <* many (satisfy isSpace)
symbol c = token (satisfy (== c))
between open close p = symbol open *> p <* symbol close
commas p = (:) <$> p <*> many (symbol ',' *> p) <|> pure []
number = foldl (\n digit -> 10 * n + digitToInt digit) 0 <$> token (some (satisfy isDigit))
text = satisfy (== '"') *> many (satisfy (/= '"')) <* symbol '"'

field = do
  key <- text
  symbol ':'
  item <- value
  return (key, item)

value = Number <$> number <|> Text <$> text <|> List <$> between '[' ']' (commas value) <|> Record <$> between '{' '}' (commas field)

render (Number n) = show n
render (Text letters) = "\"" ++ letters ++ "\""
render (List items) = "[" ++ intercalate ", " (map render items) ++ "]"
render (Record fields) = "{" ++ intercalate ", " [render (Text key) ++ ": " ++ render item | (key, item) <- fields] ++ "}"

sample 0 seed = if even seed then Number (seed * 7919) else Text (take (seed `mod` 9) ['a' ..])
sample depth seed
  | even depth = List [sample (depth - 1) (seed + i) | i <- [1 .. 4]]
  | otherwise = Record [(key, sample (depth - 1) (seed * 3 + i)) | (i, key) <- zip [1 ..] ["left", "middle", "right"]]

main = print (length [() | seed <- [1 .. 30], let tree = sample 6 seed, parse value (render tree) == Just (tree, "")])
