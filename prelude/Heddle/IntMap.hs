{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving #-}
-- | Maps from 'Int's. They are the ordered trees, which the optimiser specialises to that key.
module Heddle.IntMap (Key, IntMap (..), IntSet) where

import Control.DeepSeq (NFData)
import Data.Map (Map)
import Heddle.IntSet (IntSet, Key)
import Text.Read (Read (..))

newtype IntMap a = IntMap {entriesOf :: Map Key a}
  deriving (Eq, Ord, Semigroup, Monoid, NFData, Functor, Foldable, Traversable)

instance Show a => Show (IntMap a) where
  showsPrec precedence (IntMap tree) = showsPrec precedence tree

instance Read a => Read (IntMap a) where
  readPrec = IntMap <$> readPrec
