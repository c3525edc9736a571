-- error: line 2: class
f :: Num -> Int
f _ = 1

main :: IO ()
main = return ()
