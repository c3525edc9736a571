-- error: line 3: `->`
f x = case x of
  0 = 1
  _ = 2

main :: IO ()
main = return ()
