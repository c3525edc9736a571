-- error: line 4: last statement
main :: IO ()
main = do
  name <- getLine
