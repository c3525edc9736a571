{-# LANGUAGE NoImplicitPrelude #-}

-- | Containers that can be rebuilt while running an action for each element.
module Heddle.Traversable where

import Heddle.Base
import Heddle.Foldable (Foldable)
import Heddle.Monad ()

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse action container = sequenceA (fmap action container)
  sequenceA actions = traverse id actions
  mapM action container = traverse action container
  sequence actions = sequenceA actions

instance Traversable [] where
  traverse action xs = foldr (\x rest -> liftA2 (:) (action x) rest) (pure []) xs
  {-# INLINE traverse #-}

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse action (Just x) = Just <$> action x

instance Traversable (Either e) where
  traverse _ (Left problem) = pure (Left problem)
  traverse action (Right x) = Right <$> action x

instance Traversable ((,) a) where
  traverse action (a, x) = (,) a <$> action x

instance Traversable NonEmpty where
  traverse action ~(x :| xs) = liftA2 (:|) (action x) (traverse action xs)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for container action = traverse action container
{-# INLINE for #-}

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM container action = mapM action container
{-# INLINE forM #-}
