-- error: line 2: lower-case
Double :: Int -> Int
Double x = x * 2

main :: IO ()
main = return ()
