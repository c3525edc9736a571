-- error: line 4: `do`
main :: IO ()
main =
  putStrLn "one"
  putStrLn "two"
