-- | Monads, and the control structures that work in any of them.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void
  , join, msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_
  , guard, when, unless, liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>)
  ) where

import Heddle.Base (Applicative (liftA2))
import Heddle.Foldable (foldlM, forM_, msum, sequenceA_)
import Heddle.Monad
import Heddle.Traversable (forM)

infixl 4 <$!>
infixr 1 >=>, <=<

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
first >=> second = \x -> first x >>= second

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
second <=< first = first >=> second

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> return $! f x

forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop
{-# INLINE forever #-}

guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty
{-# INLINE guard #-}

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter wanted action = action >>= \x -> if wanted x then return x else mzero

filterM :: Applicative f => (a -> f Bool) -> [a] -> f [a]
filterM wanted = foldr (\x -> liftA2 (\keep rest -> if keep then x : rest else rest) (wanted x)) (pure [])

mapAndUnzipM :: Applicative f => (a -> f (b, c)) -> [a] -> f ([b], [c])
mapAndUnzipM action xs = unzip <$> traverse action xs

zipWithM :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f [c]
zipWithM action xs ys = sequenceA (zipWith action xs ys)

zipWithM_ :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f ()
zipWithM_ action xs ys = sequenceA_ (zipWith action xs ys)

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM step start container = foldlM step start container
{-# INLINE foldM #-}

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ step start container = foldlM step start container >> return ()
{-# INLINE foldM_ #-}

replicateM :: Applicative f => Int -> f a -> f [a]
replicateM times action = go times
  where
    go remaining = if remaining <= 0 then pure [] else liftA2 (:) action (go (remaining - 1))
{-# INLINE replicateM #-}

replicateM_ :: Applicative f => Int -> f a -> f ()
replicateM_ times action = go times
  where
    go remaining = if remaining <= 0 then pure () else action *> go (remaining - 1)
{-# INLINE replicateM_ #-}

liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f a b c = a >>= \x -> liftM2 (f x) b c

liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f a b c d = a >>= \x -> liftM3 (f x) b c d

liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f a b c d e = a >>= \x -> liftM4 (f x) b c d e
