-- error: line 3: IO
main :: Int
main = 3
