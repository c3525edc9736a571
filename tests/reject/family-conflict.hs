-- error: line 6: also applies
{-# LANGUAGE TypeFamilies #-}
type family Element c
type instance Element [a] = a

type instance Element [Int] = Bool

main = return ()
