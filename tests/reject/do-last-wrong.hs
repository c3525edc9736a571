-- error: line 5: IO ()
main :: IO ()
main = do
  putStrLn "a"
  getLine
