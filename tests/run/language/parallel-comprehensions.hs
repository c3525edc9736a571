{-# LANGUAGE ParallelListComp #-}

fibonacci :: [Integer]
fibonacci = 0 : 1 : [a + b | a <- fibonacci | b <- tail fibonacci]

main :: IO ()
main = do
  print (take 10 fibonacci)
  print [(n, square, c, b) | n <- [1 ..], odd n, let square = n * n | c <- "abc" | Just b <- [Nothing, Just True, Just False]]
  let x = 'o'
  print [(x, y) | pair <- "ab", x <- [pair, pair] | y <- repeat x | _ <- "123"]
