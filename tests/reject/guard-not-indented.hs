-- error: line 4: indent
sign :: Int -> Int
sign n
| n < 0 = -1
| otherwise = 1
