-- error: line 3: monomorphism restriction
plus = (+)
main = print (plus (1 :: Int) 2, plus (1.5 :: Double) 2)
