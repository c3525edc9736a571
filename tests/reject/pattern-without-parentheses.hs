-- error: line 4: parentheses
total :: [Int] -> Int
total [] = 0
total x:xs = x + total xs

main :: IO ()
main = return ()
