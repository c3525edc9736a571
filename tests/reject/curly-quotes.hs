-- error: line 2: curly
main = putStrLn ("é" ++ “hello”)
