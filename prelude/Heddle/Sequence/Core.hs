{-# LANGUAGE DeriveTraversable, GADTs, PatternSynonyms, ViewPatterns #-}
-- | The sequence type, its instances, and the operations that work on its finger tree.
module Heddle.Sequence.Core
  ( Seq (Empty, (:<|), (:|>)), ViewL (..), ViewR (..), viewl, viewr
  , empty, singleton, (<|), (|>), (><), fromList, replicate, null, length
  , lookup, (!?), index, adjust, adjust', update, splitAt, take, drop, insertAt, deleteAt, reverse, mapWithIndex
  ) where

import qualified Control.Applicative as Applicative
import Control.DeepSeq (NFData (..))
import Control.Monad (MonadPlus, ap)
import Data.Foldable (foldl', toList)
import qualified Data.Foldable as Foldable
import Data.String (IsString (..))
import Heddle.Collection
import Heddle.Sequence.FingerTree
import Prelude hiding (drop, length, lookup, null, replicate, reverse, splitAt, take)
import Text.Read (Read (..))

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>

newtype Seq a = Seq (Tree a)

data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

pattern Empty :: Seq a
pattern Empty = Seq Nil

pattern (:<|) :: a -> Seq a -> Seq a
pattern first :<| rest <- (viewl -> first :< rest)
  where first :<| rest = first <| rest

pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> final <- (viewr -> rest :> final)
  where rest :|> final = rest |> final

viewl :: Seq a -> ViewL a
viewl (Seq tree) = case popFront tree of
  View (Leaf first) rest -> first :< Seq rest
  _ -> EmptyL

viewr :: Seq a -> ViewR a
viewr (Seq tree) = case popBack tree of
  View (Leaf final) rest -> Seq rest :> final
  _ -> EmptyR

empty :: Seq a
empty = Seq Nil

singleton :: a -> Seq a
singleton = Seq . Single . Leaf

(<|) :: a -> Seq a -> Seq a
first <| Seq tree = Seq (pushFront (Leaf first) tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> final = Seq (pushBack tree (Leaf final))

(><) :: Seq a -> Seq a -> Seq a
Seq left >< Seq right = Seq (append left [] right)

fromList :: [a] -> Seq a
fromList = foldl' (|>) empty

-- | The halves share their nodes, so the time and space are polylogarithmic.
replicate :: Int -> a -> Seq a
replicate count element
  | count < 0 = error "replicate takes a nonnegative integer argument"
  | count == 0 = empty
  | otherwise = let half = replicate (count `quot` 2) element in (if odd count then (element <|) else id) (half >< half)

length :: Seq a -> Int
length (Seq tree) = size tree

null :: Seq a -> Bool
null items = length items == 0

covers :: Tree a -> Int -> Bool
covers tree position = 0 <= position && position < size tree

lookup :: Int -> Seq a -> Maybe a
lookup position (Seq tree) = if tree `covers` position then elementAt Just position tree else Nothing

(!?) :: Seq a -> Int -> Maybe a
(!?) = flip lookup

index :: Seq a -> Int -> a
index (Seq tree) position
  | tree `covers` position = elementAt id position tree
  | otherwise = error ("index out of bounds in call to: Data.Sequence.index " ++ show position)

edit :: (a -> Node a) -> Int -> Seq a -> Seq a
edit f position (Seq tree) = Seq (if tree `covers` position then editAt f position tree else tree)

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = edit (Leaf . f)
adjust' f = edit (\old -> Leaf $! f old)

update :: Int -> a -> Seq a -> Seq a
update position new = edit (\_ -> Leaf new) position

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt count items@(Seq tree)
  | count <= 0 = (empty, items)
  | count >= size tree = (items, empty)
  | otherwise = case splitAround count tree of (before, node, after) -> (Seq before, Seq (pushFront node after))

take, drop, deleteAt :: Int -> Seq a -> Seq a
take count = fst . splitAt count
drop count = snd . splitAt count
deleteAt position items@(Seq tree)
  | tree `covers` position = case splitAround position tree of (before, _, after) -> Seq (append before [] after)
  | otherwise = items

insertAt :: Int -> a -> Seq a -> Seq a
insertAt position new items = case splitAt position items of (Seq before, Seq after) -> Seq (append before [Leaf new] after)

reverse :: Seq a -> Seq a
reverse (Seq tree) = Seq (mirror tree)

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (mapNodes f tree)

instance Functor Seq where
  fmap f = mapWithIndex (\_ -> f)

instance Foldable Seq where
  foldr f end (Seq tree) = foldrTree f end tree
  foldl f start (Seq tree) = foldlTree f start tree
  foldl' f start = foldl' f start . toList
  foldr1 f items = case viewr items of
    rest :> final -> foldr f final rest
    EmptyR -> error "foldr1: empty sequence"
  foldl1 f items = case viewl items of
    first :< rest -> foldl f first rest
    EmptyL -> error "foldl1: empty sequence"
  length = length
  null = null
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Traversable Seq where
  traverse f = fmap fromList . traverse f . toList

instance Applicative Seq where
  pure = singleton
  (<*>) = ap

instance Monad Seq where
  items >>= f = foldl' (\done item -> done >< f item) empty items

instance MonadFail Seq where
  fail _ = empty

instance Applicative.Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance Semigroup (Seq a) where
  (<>) = (><)

instance Monoid (Seq a) where
  mempty = empty

instance Eq a => Eq (Seq a) where
  left == right = length left == length right && toList left == toList right

instance Ord a => Ord (Seq a) where
  compare left right = compare (toList left) (toList right)

instance Show a => Show (Seq a) where
  showsPrec precedence = showsFromList precedence . toList

instance Read a => Read (Seq a) where
  readPrec = readFromList fromList

instance a ~ Char => IsString (Seq a) where
  fromString = fromList

instance NFData a => NFData (Seq a) where
  rnf = rnf . toList
