{-# LANGUAGE DeriveTraversable, PatternSynonyms #-}

-- | The tuple of one element.
module GHC.Tuple (Solo (.., MkSolo), getSolo) where

-- | GHC 9.0 names the constructor 'Solo', and later versions 'MkSolo'.
data Solo a = Solo a
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

pattern MkSolo :: a -> Solo a
pattern MkSolo x = Solo x
{-# COMPLETE MkSolo #-}

getSolo :: Solo a -> a
getSolo (Solo x) = x

instance Semigroup a => Semigroup (Solo a) where
  Solo x <> Solo y = Solo (x <> y)

instance Monoid a => Monoid (Solo a) where
  mempty = Solo mempty

instance Applicative Solo where
  pure = Solo
  Solo f <*> Solo x = Solo (f x)

instance Monad Solo where
  Solo x >>= f = f x
