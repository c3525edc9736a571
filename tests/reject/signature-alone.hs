-- error: line 2: no definition
f :: Int -> Int
g x = x

main :: IO ()
main = return ()
