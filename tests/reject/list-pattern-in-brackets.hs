-- error: line 4: (x:xs)
total :: [Int] -> Int
total [] = 0
total [x:xs] = x + total xs

main :: IO ()
main = return ()
