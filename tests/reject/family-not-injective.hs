-- error: line 6: Element
{-# LANGUAGE TypeFamilies, GADTs #-}
type family Element c

cast :: Element a ~ Element b => a -> b
cast x = x

main = return ()
