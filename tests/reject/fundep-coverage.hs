-- error: line 4: functional dependency
{-# LANGUAGE FunctionalDependencies, FlexibleInstances #-}
class Holds c e | c -> e
instance Holds Bool [a]

main :: IO ()
main = return ()
