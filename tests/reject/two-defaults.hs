-- error: line 3: default
default (Int)
default (Double)

main :: IO ()
main = return ()
