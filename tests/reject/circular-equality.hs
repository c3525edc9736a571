-- error: line 4: needed
{-# LANGUAGE GADTs, MultiParamTypeClasses, FlexibleInstances, UndecidableInstances #-}
class (a ~ b) => Same a b
instance Same a b => Same a b
cast :: Same a b => a -> b
cast x = x
main = putStrLn (cast (1 :: Int))
