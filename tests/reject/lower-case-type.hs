-- error: line 3: capital
twice :: int -> int
twice x = x * 2

main :: IO ()
main = return ()
