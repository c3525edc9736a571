-- error: line 2: main
putStrLn "hello"
