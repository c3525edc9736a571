-- error: line 6: defined twice
size [] = 0

main = print (size "abc")

size (_ : rest) = 1 + size rest
