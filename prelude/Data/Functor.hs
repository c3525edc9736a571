-- | Types that can be mapped over.
module Data.Functor (Functor (..), (<$>), (<&>), ($>), void) where

import Heddle.Monad (void)

infixl 1 <&>
infixl 4 $>

(<&>) :: Functor f => f a -> (a -> b) -> f b
container <&> f = fmap f container

($>) :: Functor f => f a -> b -> f b
container $> x = x <$ container
