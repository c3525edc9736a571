-- error: line 4: `do`
main :: IO ()
main =
  name <- getLine
  putStrLn name
