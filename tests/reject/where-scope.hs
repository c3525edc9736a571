-- error: line 3: `where`
f :: Int -> Int
f 0 = base
f n = base + n
  where base = 1

main :: IO ()
main = return ()
