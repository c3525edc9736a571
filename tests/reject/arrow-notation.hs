-- error: line 3: Arrows
{-# LANGUAGE Arrows #-}
double = proc x -> (* 2) -< x

main = return ()
