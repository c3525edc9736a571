-- Derived and built-in instances of Show.
data Shape = Circle {name :: String, radius :: Int} | Group [Shape] (Maybe (Int, Char))
  deriving (Show)

shape :: Int -> Shape
shape n = Group [Circle "a \"round\" one" k | k <- [n, negate n]] (Just (n, 'x'))

main :: IO ()
main = do
  print (length (show (map shape [1 .. 100000])))
  print (sum [length (show (fromIntegral n / 7 :: Double)) | n <- [1 .. 200000 :: Int]])
  print (length (show [(n, even n) | n <- [1 .. 500000 :: Integer]]))
