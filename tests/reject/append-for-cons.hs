-- error: line 4: `[Int]`
double :: [Int] -> [Int]
double [] = []
double (x : xs) = 2 * x ++ double xs

main :: IO ()
main = return ()
