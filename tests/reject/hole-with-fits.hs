-- error: line 5: `Int`
count :: (a -> Bool) -> [a] -> Int
count _ [] = 0
count wanted (x : rest)
  | wanted x = 1 + _more
  | otherwise = others
  where
    others = count wanted rest

main = print (count even [1, 2])
