{-# LANGUAGE BangPatterns, RankNTypes #-}
-- | The immutable array, and the ways to build one under any kind of 'Storage'.
module Heddle.Array.Boxed
  ( Array (..), bounds, numElements, (!), unsafeAt, indices, elems, assocs, foldrStored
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

-- | The bounds, the number of elements, and the cells.
data Array i e = Array !i !i !Int !(Cells e)

type role Array nominal representational

bounds :: Array i e -> (i, i)
bounds (Array low high _ _) = (low, high)

numElements :: Array i e -> Int
numElements (Array _ _ count _) = count

(!) :: Ix i => Array i e -> i -> e
Array low high _ cells ! i = cellAt cells (index (low, high) i)
{-# INLINE (!) #-}

unsafeAt :: Array i e -> Int -> e
unsafeAt (Array _ _ _ cells) = cellAt cells

indices :: Ix i => Array i e -> [i]
indices = range . bounds

elems :: Array i e -> [e]
elems = toList

assocs :: Ix i => Array i e -> [(i, e)]
assocs values = zip (indices values) (elems values)

foldrStored :: Storage e -> (e -> b -> b) -> b -> Array i e -> b
foldrStored storage f end (Array _ _ count cells) = from 0
  where
    from !offset
      | offset == count = end
      | otherwise = fetchInto storage cells offset (\element -> f element (from (offset + 1)))
{-# INLINE foldrStored #-}

-- | Makes cells for so many elements, lets an action fill them, and freezes them in place.
frozen :: (i, i) -> Int -> (forall s. ST s (Cells e)) -> (forall s. Cells e -> ST s ()) -> Array i e
frozen (low, high) count create fill =
  runSTInThunk (create >>= \cells -> fill cells >> (return $! Array low high count cells))
{-# INLINE frozen #-}

fresh :: Ix i => Storage e -> (i, i) -> e -> (forall s. Int -> Cells e -> ST s ()) -> Array i e
fresh storage limits initial fill = let !count = safeRangeSize limits in frozen limits count (allocate storage count initial) (fill count)
{-# INLINE fresh #-}

storeAll :: Ix i => Storage e -> (i, i) -> [(i, e)] -> Cells e -> ST s ()
storeAll storage limits entries cells = for_ entries $ \(i, element) -> let !offset = index limits i in store storage cells offset element
{-# INLINE storeAll #-}

combineAll :: Ix i => Storage e -> (e -> a -> e) -> (i, i) -> [(i, a)] -> Cells e -> ST s ()
combineAll storage combine limits entries cells = for_ entries $ \(i, new) -> do
  let !offset = index limits i
  old <- load storage cells offset
  store storage cells offset $! combine old new
{-# INLINE combineAll #-}

fromAssociations :: Ix i => (i, i) -> [(i, e)] -> Storage e -> Array i e
fromAssociations limits entries storage = fresh storage limits (blank storage) (\_ -> storeAll storage limits entries)
{-# INLINE fromAssociations #-}

fromElements :: Ix i => (i, i) -> [e] -> Storage e -> Array i e
fromElements limits elements storage = fresh storage limits (blank storage) (fillFrom storage elements 0)

fillFrom :: Storage e -> [e] -> Int -> Int -> Cells e -> ST s ()
fillFrom storage elements !offset !count cells
  | offset < count, element : rest <- elements = store storage cells offset element >> fillFrom storage rest (offset + 1) count cells
  | otherwise = return ()

-- | An array of the same shape as the first, from a function of the offset.
generated :: Array i a -> (Int -> e) -> Storage e -> Array i e
generated (Array low high count _) elementAt storage = frozen (low, high) count (allocate storage count (blank storage)) $ \cells ->
  for_ [0 .. count - 1] $ \offset -> store storage cells offset (elementAt offset)
{-# INLINE generated #-}

replaced :: Ix i => Array i e -> [(i, e)] -> Storage e -> Array i e
replaced (Array low high count cells) entries storage =
  frozen (low, high) count (copyCellsST cells) (storeAll storage (low, high) entries)

accumulated :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Storage e -> Array i e
accumulated combine (Array low high count cells) entries storage =
  frozen (low, high) count (copyCellsST cells) (combineAll storage combine (low, high) entries)

accumulatedFrom :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Storage e -> Array i e
accumulatedFrom combine initial limits entries storage = fresh storage limits initial (\_ -> combineAll storage combine limits entries)
{-# INLINE accumulatedFrom #-}

instance Functor (Array i) where
  fmap f values = generated values (f . unsafeAt values) Lazily

instance Foldable (Array i) where
  foldr = foldrStored Lazily
  {-# INLINE foldr #-}
  foldl f start (Array _ _ count cells) = upTo (count - 1)
    where upTo !offset = if offset < 0 then start else f (upTo (offset - 1)) (cellAt cells offset)
  foldl' f start (Array _ _ count cells) = from 0 start
    where from !offset !total = if offset == count then total else from (offset + 1) (f total (cellAt cells offset))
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
