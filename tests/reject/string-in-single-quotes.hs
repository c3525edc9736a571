-- error: line 2: double quotes
main = putStrLn 'hello'
