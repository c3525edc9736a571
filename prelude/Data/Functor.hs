-- | Types that can be mapped over.
module Data.Functor (Functor (..), (<$>), (<&>), ($>), void, {-# YIELDING #-} unzip) where

import Heddle.Monad (void)
import Prelude hiding (unzip)

infixl 1 <&>
infixl 4 $>

(<&>) :: Functor f => f a -> (a -> b) -> f b
container <&> f = fmap f container

($>) :: Functor f => f a -> b -> f b
container $> x = x <$ container

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fst <$> pairs, snd <$> pairs)
