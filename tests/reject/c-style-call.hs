-- error: line 4: separated by spaces
add :: Int -> Int -> Int
add x y = x + y
main = print (add(1, 2))
