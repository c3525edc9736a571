-- error: line 5: bracket
main :: IO ()
main = do
  print (sum [1, 2, 3]
  putStrLn "done"
