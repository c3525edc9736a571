{-# LANGUAGE BangPatterns, RankNTypes #-}
-- | The immutable array, and the ways to build one under either kind of 'Storage'.
module Heddle.Array.Boxed
  ( Array (..), bounds, numElements, (!), unsafeAt, indices, elems, assocs
  , fromAssociations, fromElements, generated, replaced, accumulated, accumulatedFrom
  ) where

import Control.Monad.ST
import Data.Foldable
import Data.Ix
import Heddle.Array.Cells
import Heddle.Array.Storage
import Heddle.ST (runSTInThunk)
import Text.Read (Read (..), Lexeme (..), lexP, parens, prec, step)

infixl 9 !

data Array i e = Array !i !i !(Cells e)

type role Array nominal representational

bounds :: Array i e -> (i, i)
bounds (Array low high _) = (low, high)

numElements :: Array i e -> Int
numElements (Array _ _ cells) = cellCount cells

(!) :: Ix i => Array i e -> i -> e
Array low high cells ! i = cellAt cells (index (low, high) i)
{-# INLINE (!) #-}

unsafeAt :: Array i e -> Int -> e
unsafeAt (Array _ _ cells) = cellAt cells

indices :: Ix i => Array i e -> [i]
indices = range . bounds

elems :: Array i e -> [e]
elems = toList

assocs :: Ix i => Array i e -> [(i, e)]
assocs values = zip (indices values) (elems values)

-- | Makes cells, lets an action fill them, and freezes them in place.
frozen :: (i, i) -> (forall s. ST s (Cells e)) -> (forall s. Cells e -> ST s ()) -> Array i e
frozen (low, high) allocate fill = runSTInThunk (allocate >>= \cells -> fill cells >> (return $! Array low high cells))
{-# INLINE frozen #-}

store :: Storage e -> Cells e -> Int -> e -> ST s ()
store storage cells offset element = storing storage element (writeCellST cells offset element)
{-# INLINE store #-}

storeAll :: Ix i => Storage e -> (i, i) -> [(i, e)] -> Cells e -> ST s ()
storeAll storage limits entries cells = for_ entries $ \(i, element) -> store storage cells (index limits i) element
{-# INLINE storeAll #-}

combineAll :: Ix i => (e -> a -> e) -> (i, i) -> [(i, a)] -> Cells e -> ST s ()
combineAll combine limits entries cells = for_ entries $ \(i, new) -> do
  let !offset = index limits i
  old <- readCellST cells offset
  writeCellST cells offset $! combine old new
{-# INLINE combineAll #-}

fromAssociations :: Ix i => (i, i) -> [(i, e)] -> Storage e -> Array i e
fromAssociations limits entries storage =
  frozen limits (newCellsST (safeRangeSize limits) (blank storage)) (storeAll storage limits entries)

fromElements :: Ix i => (i, i) -> [e] -> Storage e -> Array i e
fromElements limits elements storage = frozen limits (newCellsST count (blank storage)) (\cells -> fill cells 0 elements)
  where
    count = safeRangeSize limits
    fill cells !offset remaining
      | offset < count, element : rest <- remaining = store storage cells offset element >> fill cells (offset + 1) rest
      | otherwise = return ()

-- | An array of the same shape as the first, from a function of the offset.
generated :: Array i a -> (Int -> e) -> Storage e -> Array i e
generated shape elementAt storage = frozen (bounds shape) (newCellsST (numElements shape) (blank storage)) $ \cells ->
  for_ [0 .. numElements shape - 1] $ \offset -> store storage cells offset (elementAt offset)
{-# INLINE generated #-}

replaced :: Ix i => Array i e -> [(i, e)] -> Storage e -> Array i e
replaced (Array low high cells) entries storage =
  frozen (low, high) (copyCellsST cells) (storeAll storage (low, high) entries)

accumulated :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accumulated combine (Array low high cells) entries =
  frozen (low, high) (copyCellsST cells) (combineAll combine (low, high) entries)

accumulatedFrom :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Storage e -> Array i e
accumulatedFrom combine initial limits entries storage = storing storage initial $
  frozen limits (newCellsST (safeRangeSize limits) initial) (combineAll combine limits entries)

instance Functor (Array i) where
  fmap f values = generated values (f . unsafeAt values) Lazily

instance Foldable (Array i) where
  foldr f end (Array _ _ cells) = from 0
    where from !offset = if offset == cellCount cells then end else f (cellAt cells offset) (from (offset + 1))
  {-# INLINE foldr #-}
  foldl f start (Array _ _ cells) = upTo (cellCount cells - 1)
    where upTo !offset = if offset < 0 then start else f (upTo (offset - 1)) (cellAt cells offset)
  foldl' f start (Array _ _ cells) = from 0 start
    where from !offset !total = if offset == cellCount cells then total else from (offset + 1) (f total (cellAt cells offset))
  length = numElements
  null values = numElements values == 0

instance Ix i => Traversable (Array i) where
  traverse f values = (\elements -> fromElements (bounds values) elements Lazily) <$> traverse f (elems values)

instance (Ix i, Eq e) => Eq (Array i e) where
  left == right = if null left then null right else bounds left == bounds right && elems left == elems right

instance (Ix i, Ord e) => Ord (Array i e) where
  compare left right = compare (assocs left) (assocs right)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence values = showParen (precedence > 10) $
    showString "array " . showsPrec 11 (bounds values) . showChar ' ' . showsPrec 11 (assocs values)

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readPrec = parens . prec 10 $ do
    Ident "array" <- lexP
    fromAssociations <$> step readPrec <*> step readPrec <*> pure Lazily
