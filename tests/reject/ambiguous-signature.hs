-- error: line 2: constraint
f :: Show a => Int
f = 1

main :: IO ()
main = return ()
