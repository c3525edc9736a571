-- error: line 4: parentheses
data Shape = Circle Double
area :: Shape -> Double
area Circle r = pi * r * r

main :: IO ()
main = return ()
