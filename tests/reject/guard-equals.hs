-- error: line 4: guard
sign :: Int -> Int
sign n =
  | n < 0 = -1
  | otherwise = 1

main :: IO ()
main = return ()
