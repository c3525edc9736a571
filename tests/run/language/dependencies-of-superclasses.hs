{-# LANGUAGE FlexibleContexts, FlexibleInstances, FunctionalDependencies #-}
-- A class inherits the functional dependencies of its superclasses.

class Container c e | c -> e where
  elements :: c -> [e]

class Container c e => Measured c e where
  weigh :: c -> e -> Int

instance Container [a] a where
  elements = id

instance Measured [a] a where
  weigh items _ = length items

-- Only the dependency says which `e` this use of `weigh` means.
weight :: Measured c e => c -> Int
weight container = weigh container undefined

data Wrapped f a = Wrapped (f a) deriving (Eq, Show)

main :: IO ()
main = print (weight "abc", weigh [(), ()] undefined, Wrapped (Just 1), Wrapped "a" == Wrapped "b")
