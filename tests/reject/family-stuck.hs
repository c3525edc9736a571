-- error: line 7: no equation
{-# LANGUAGE TypeFamilies #-}
type family Element c
type instance Element [a] = a

count :: c -> Element c -> Int
count _ n = n

main = return ()
