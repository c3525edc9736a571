-- error: line 6: too large
f0 x = (x, x)
f1 = f0 . f0
f2 = f1 . f1
f3 = f2 . f2
f4 = f3 . f3
f5 = f4 . f4
f6 = f5 . f5

main :: IO ()
main = return ()
