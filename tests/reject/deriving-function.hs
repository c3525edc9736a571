-- error: line 2: by hand
data Op = Op (Int -> Int) deriving Show

main :: IO ()
main = return ()
