-- error: line 3: constructor
lastOf :: [a] -> a
lastOf (xs ++ [x]) = x
