-- error: line 5: also applies
{-# LANGUAGE TypeFamilies #-}
data family Packed a
data instance Packed [a] = Many [a]
newtype instance Packed [Bool] = Bits Integer

main = return ()
