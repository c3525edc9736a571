-- error: line 3: cannot derive `Functor`
{-# LANGUAGE DeriveFunctor #-}
newtype Predicate a = Predicate (a -> Bool) deriving Functor

main = pure ()
