-- error: line 7: Packed Int
{-# LANGUAGE TypeFamilies #-}
data family Packed a
data instance Packed Int = Number Int

open :: Packed a -> a
open (Number n) = n

main = return ()
