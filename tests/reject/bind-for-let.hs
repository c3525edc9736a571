-- error: line 4: not a number
main :: IO ()
main = do
  n <- 3 + 4
  print n
