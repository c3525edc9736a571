-- | Containers that can be traversed from left to right.
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault
  , {-# YIELDING #-} mapAccumM, forAccumM
  ) where

import Heddle.Base (Applicative (liftA2))
import Heddle.Traversable

-- | Threads a state from left to right.
newtype Rightwards s a = Rightwards {runRightwards :: s -> (s, a)}

instance Functor (Rightwards s) where
  fmap f action = Rightwards (\before -> let (after, x) = runRightwards action before in (after, f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (\state -> (state, x))
  liftA2 f left right = Rightwards $ \before ->
    let (between, x) = runRightwards left before
        (after, y) = runRightwards right between
     in (after, f x y)

-- | Runs the effects of an applicative functor in the opposite order.
newtype Reversed f a = Reversed {runReversed :: f a}

instance Functor f => Functor (Reversed f) where
  fmap f (Reversed action) = Reversed (fmap f action)

instance Applicative f => Applicative (Reversed f) where
  pure x = Reversed (pure x)
  liftA2 f (Reversed left) (Reversed right) = Reversed (liftA2 (flip f) right left)

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL step start container = runRightwards (traverse (\x -> Rightwards (`step` x)) container) start
mapAccumR step start container =
  runRightwards (runReversed (traverse (\x -> Reversed (Rightwards (`step` x))) container)) start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f container = traverse (\x () -> f x) container ()

-- | Combines the effects in a monoid, and builds no result.
newtype Summary m a = Summary {summary :: m}

instance Functor (Summary m) where
  fmap _ (Summary total) = Summary total

instance Monoid m => Applicative (Summary m) where
  pure _ = Summary mempty
  Summary left <*> Summary right = Summary (left <> right)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f container = summary (traverse (Summary . f) container)

-- | Threads a state through the actions of a monad.
newtype Threaded s m a = Threaded {runThreaded :: s -> m (s, a)}

instance Monad m => Functor (Threaded s m) where
  fmap f action = pure f <*> action

instance Monad m => Applicative (Threaded s m) where
  pure x = Threaded (\state -> return (state, x))
  function <*> argument = Threaded $ \before -> do
    (between, f) <- runThreaded function before
    (after, x) <- runThreaded argument between
    return (after, f x)

mapAccumM :: (Monad m, Traversable t) => (s -> a -> m (s, b)) -> s -> t a -> m (s, t b)
mapAccumM step start container = runThreaded (traverse (\x -> Threaded (`step` x)) container) start

forAccumM :: (Monad m, Traversable t) => s -> t a -> (s -> a -> m (s, b)) -> m (s, t b)
forAccumM start container step = mapAccumM step start container
