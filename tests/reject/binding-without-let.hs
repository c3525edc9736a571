-- error: line 4: let
main :: IO ()
main = do
  total = 1 + 2
  print total
