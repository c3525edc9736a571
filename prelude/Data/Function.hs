-- | Combinators on functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix, {-# YIELDING #-} applyWhen) where

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
x & f = f x

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine f = \x y -> combine (f x) (f y)

fix :: (a -> a) -> a
fix f = let x = f x in x
{-# INLINE fix #-}

applyWhen :: Bool -> (a -> a) -> a -> a
applyWhen isWanted f x = if isWanted then f x else x
