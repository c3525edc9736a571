{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving #-}
-- | Maps and sets of 'Int's. They are the ordered trees, which the optimiser specialises to that key.
module Heddle.IntMap (Key, IntMap (..), IntSet (..)) where

import Control.DeepSeq (NFData)
import Data.Map (Map)
import Data.Set (Set)
import Text.Read (Read (..))

type Key = Int

newtype IntMap a = IntMap {entriesOf :: Map Key a}
  deriving (Eq, Ord, Semigroup, Monoid, NFData, Functor, Foldable, Traversable)

instance Show a => Show (IntMap a) where
  showsPrec precedence (IntMap tree) = showsPrec precedence tree

instance Read a => Read (IntMap a) where
  readPrec = IntMap <$> readPrec

newtype IntSet = IntSet (Set Key) deriving (Eq, Ord, Semigroup, Monoid, NFData)

instance Show IntSet where
  showsPrec precedence (IntSet set) = showsPrec precedence set

instance Read IntSet where
  readPrec = IntSet <$> readPrec
