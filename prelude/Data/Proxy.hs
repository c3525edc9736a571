{-# LANGUAGE DeriveTraversable, PolyKinds #-}

-- | A value that stands for a type.
module Data.Proxy (Proxy (..), asProxyTypeOf) where

import Heddle.Ix (Ix)
import Heddle.Monad

type role Proxy phantom

data Proxy (a :: k) = Proxy
  deriving (Show, Read, Enum, Bounded, Ix, Functor, Foldable, Traversable)

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x

instance Eq (Proxy a) where
  _ == _ = True

instance Ord (Proxy a) where
  compare _ _ = EQ

instance Semigroup (Proxy a) where
  _ <> _ = Proxy

instance Monoid (Proxy a) where
  mempty = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance MonadPlus Proxy
