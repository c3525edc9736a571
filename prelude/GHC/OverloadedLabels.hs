{-# LANGUAGE AllowAmbiguousTypes #-}

-- | What @#label@ means.
module GHC.OverloadedLabels (IsLabel (..)) where

import GHC.TypeLits (Symbol)

class IsLabel (label :: Symbol) a where
  fromLabel :: a
