-- error: line 5: Holds
{-# LANGUAGE FunctionalDependencies #-}
class Holds c e | c -> e where get :: c -> e
instance Holds Bool Int where get _ = 1
main = putStrLn (get True)
