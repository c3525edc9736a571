-- error: line 5: does not end
{-# LANGUAGE UndecidableInstances, FlexibleContexts, FlexibleInstances #-}
class C a where c :: a -> Int
instance C [[a]] => C [a] where c _ = 0
main = print (c "x")
