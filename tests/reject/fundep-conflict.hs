-- error: line 5: functional dependency
{-# LANGUAGE FunctionalDependencies #-}
class Holds c e | c -> e
instance Holds Bool Int
instance Holds Bool Char

main :: IO ()
main = return ()
