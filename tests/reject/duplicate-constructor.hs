-- error: line 3: twice
data A = X | Y
data B = Y | Z

main :: IO ()
main = return ()
