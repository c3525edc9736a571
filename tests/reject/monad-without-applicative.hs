-- error: line 3: Applicative
newtype Parser a = Parser (String -> [(a, String)])
instance Monad Parser where
  return x = Parser (\s -> [(x, s)])
  Parser p >>= f = Parser (\s -> concat [q r | (x, r) <- p s, let Parser q = f x])

main :: IO ()
main = return ()
