-- error: line 3: NPlusKPatterns
previous :: Int -> Int
previous (n + 1) = n

main :: IO ()
main = return ()
