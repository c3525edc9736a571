-- error: line 6: more than one
{-# LANGUAGE FlexibleInstances #-}
class C a where c :: a -> Int
instance C [a] where c _ = 0
instance C String where c _ = 1
main = print (c "x")
