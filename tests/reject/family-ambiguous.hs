-- error: line 9: ambiguous
{-# LANGUAGE TypeFamilies, AllowAmbiguousTypes #-}
type family Element c
type instance Element [a] = a

same :: Element c -> Element c
same x = x

main = putStrLn (same "text")
