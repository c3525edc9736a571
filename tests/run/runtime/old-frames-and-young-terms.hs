-- A frame that waits through many collections holds a thunk that turns into an indirection to a younger term.
main = go 0 [1 .. 1000000 :: Int]
  where
    go total [] = print (total :: Int)
    go total numbers = let (front, back) = splitAt 30000 numbers in (go $! total + length front + sum front) back
