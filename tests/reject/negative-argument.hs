-- error: line 3: parentheses
main :: IO ()
main = print (abs -3)
