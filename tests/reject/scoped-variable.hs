-- error: line 6: ScopedTypeVariables
pairs :: [a] -> [(a, a)]
pairs xs = zip xs rest
  where
    rest :: [a]
    rest = tail xs

main :: IO ()
main = return ()
