-- error: line 2: two colons
twice : Int -> Int
twice x = x * 2

main :: IO ()
main = return ()
