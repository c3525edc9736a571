-- error: line 3: `[Bool] -> Bool`
allEven :: [Int] -> Bool
allEven numbers = _ (map even numbers)

main = print (allEven [2])
