-- error: line 2: parentheses
main = putStrLn "a" ++ "b"
