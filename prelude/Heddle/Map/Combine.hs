-- | The operations on two maps that make no new values, and the instances of 'Map'.
module Heddle.Map.Combine
  ( union, unions, difference, (\\), intersection, disjoint, compose
  , isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy
  ) where

import Control.DeepSeq (NFData (..))
import Data.Foldable (Foldable (..))
import Data.Maybe (isNothing)
import Heddle.Collection
import Heddle.Map.Edit
import qualified Heddle.Map.Fold as Fold
import Heddle.Map.Search
import Heddle.Map.Tree hiding (null)
import Prelude hiding (lookup)
import Text.Read (Read (..))

infixl 9 \\

-- | Prefers the first map's entry.
union :: Ord k => Map k a -> Map k a -> Map k a
union first Tip = first
union Tip second = second
union (Node 1 key value _ _) second = insert key value second
union (Node _ key value left right) second = case cut key second of
  Cut below _ above -> link key value (left `union` below) (right `union` above)

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions = foldl' union Tip

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference = mergeWithKey (\_ _ _ -> Nothing) id (const Tip)
(\\) = difference
intersection = mergeWithKey (\_ value _ -> Just value) (const Tip) (const Tip)

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Node _ key _ left right) second = case cut key second of
  Cut below found above -> isNothing found && disjoint left below && disjoint right above

compose :: Ord b => Map b c -> Map a b -> Map a c
compose Tip _ = Tip
compose second first = mapMaybeWithKey (\_ middle -> lookup middle second) first

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy matches part whole = size part <= size whole && Fold.foldrWithKey isPresent True part
  where isPresent key value others = maybe False (matches value) (lookup key whole) && others
isProperSubmapOfBy matches part whole = size part < size whole && isSubmapOfBy matches part whole

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

instance (Eq k, Eq a) => Eq (Map k a) where
  left == right = size left == size right && Fold.toList left == Fold.toList right

instance (Ord k, Ord a) => Ord (Map k a) where
  compare left right = compare (Fold.toList left) (Fold.toList right)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence = showsFromList precedence . Fold.toList

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readPrec = readFromList fromList

instance Ord k => Semigroup (Map k a) where
  (<>) = union

instance Ord k => Monoid (Map k a) where
  mempty = Tip
  mconcat = unions

instance Functor (Map k) where
  fmap f = mapWithKey (\_ -> f)

instance Foldable (Map k) where
  foldMap f = Fold.foldMapWithKey (\_ -> f)
  foldr = Fold.foldr
  foldl = Fold.foldl
  foldr' = Fold.foldr'
  foldl' = Fold.foldl'
  toList = Fold.elems
  length = size
  null tree = size tree == 0
  sum = Fold.foldl' (+) 0
  product = Fold.foldl' (*) 1
  maximum tree = if null tree then error "Data.Foldable.maximum (for Data.Map): empty map" else maximum (Fold.elems tree)
  minimum tree = if null tree then error "Data.Foldable.minimum (for Data.Map): empty map" else minimum (Fold.elems tree)

instance Traversable (Map k) where
  traverse f = traverseWithKey (\_ -> f)

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = Fold.foldlWithKey' (\() key value -> rnf key `seq` rnf value) ()
