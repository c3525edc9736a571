-- error: line 4: continues
main :: IO ()
main = do
  putStrLn "Your name?"
   name <- getLine
  putStrLn name
