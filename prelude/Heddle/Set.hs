-- | A set is a map whose values say nothing.
module Heddle.Set (Set (..), fromList) where

import Control.DeepSeq (NFData (..))
import Data.Foldable (Foldable (..))
import Heddle.Collection
import Heddle.Map.Combine (union, unions)
import qualified Heddle.Map.Edit as Map
import qualified Heddle.Map.Fold as Map
import Heddle.Map.Tree (Map, empty, lookupMax, lookupMin, size)
import Text.Read (Read (..))

newtype Set a = Set (Map a ())

fromList :: Ord a => [a] -> Set a
fromList members = Set (Map.fromList [(member, ()) | member <- members])

instance Foldable Set where
  foldMap f (Set tree) = Map.foldMapWithKey (\member _ -> f member) tree
  foldr f end (Set tree) = Map.foldrWithKey (\member _ -> f member) end tree
  foldr' f end (Set tree) = Map.foldrWithKey' (\member _ -> f member) end tree
  foldl f start (Set tree) = Map.foldlWithKey (\total member _ -> f total member) start tree
  foldl' f start (Set tree) = Map.foldlWithKey' (\total member _ -> f total member) start tree
  toList (Set tree) = Map.keys tree
  length (Set tree) = size tree
  null (Set tree) = null tree
  sum = foldl' (+) 0
  product = foldl' (*) 1
  minimum (Set tree) = maybe (error "Set.findMin: empty set has no minimal element") fst (lookupMin tree)
  maximum (Set tree) = maybe (error "Set.findMax: empty set has no maximal element") fst (lookupMax tree)

instance Eq a => Eq (Set a) where
  left == right = length left == length right && toList left == toList right

instance Ord a => Ord (Set a) where
  compare left right = compare (toList left) (toList right)

instance Show a => Show (Set a) where
  showsPrec precedence = showsFromList precedence . toList

instance (Ord a, Read a) => Read (Set a) where
  readPrec = readFromList fromList

instance Ord a => Semigroup (Set a) where
  Set left <> Set right = Set (left `union` right)

instance Ord a => Monoid (Set a) where
  mempty = Set empty
  mconcat sets = Set (unions [tree | Set tree <- sets])

instance NFData a => NFData (Set a) where
  rnf (Set tree) = rnf tree
