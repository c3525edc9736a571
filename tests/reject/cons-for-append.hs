-- error: line 3: `++`
snoc :: [Int] -> Int -> [Int]
snoc xs x = xs : x

main :: IO ()
main = return ()
