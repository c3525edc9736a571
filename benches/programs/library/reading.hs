-- Derived and built-in instances of Read, and a ReadP parser.
import Data.Char
import Text.ParserCombinators.ReadP

data Shape = Dot | Circle {name :: String, radius :: Int} | Group [Shape] (Maybe (Int, Char))
  deriving (Eq, Read, Show)

expression :: ReadP Int
expression = chainl1 term ((+) <$ char '+')
  where
    term = chainl1 factor ((*) <$ char '*')
    factor = (read <$> munch1 isDigit) +++ between (char '(') (char ')') expression

main :: IO ()
main = do
  print (and [read (show shape) == shape | n <- [1 .. 3000], let shape = Group [Dot, Circle "round" n] (Just (-n, 'x'))])
  print (sum (read (show [1 .. 50000 :: Int]) :: [Int]))
  print (sum [read (show (fromIntegral n / 7 :: Double)) | n <- [1 .. 30000 :: Int]] :: Double)
  print (sum [a + b | n <- [1 .. 10000 :: Int], let (a, b) = read (show (n, n))] :: Int)
  print (sum [value | n <- [1 .. 10000 :: Int], (value, _) <- readP_to_S (expression <* eof) (show n ++ "*(2+3*(4+5))+6")])
