-- error: line 3: `return`
twice :: Int -> Int
twice x = return (x * 2)

main :: IO ()
main = return ()
