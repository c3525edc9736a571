{-# LANGUAGE ScopedTypeVariables, TypeFamilies #-}
-- | Mutable vectors of any kind. Each read or write of an element is one access to one location.
module Data.Vector.Generic.Mutable
  ( MVector, PrimMonad, PrimState, RealWorld, length, null, overlaps
  , slice, init, tail, take, drop, splitAt, unsafeSlice, unsafeInit, unsafeTail, unsafeTake, unsafeDrop
  , new, unsafeNew, replicate, replicateM, generate, generateM, clone, grow, unsafeGrow, clear
  , read, readMaybe, write, modify, modifyM, swap, exchange, unsafeRead, unsafeWrite, unsafeModify, unsafeModifyM, unsafeSwap, unsafeExchange
  , mapM_, imapM_, forM_, iforM_, foldl, foldl', foldM, foldM', foldr, foldr', foldrM, foldrM'
  , ifoldl, ifoldl', ifoldM, ifoldM', ifoldr, ifoldr', ifoldrM, ifoldrM'
  , set, copy, move, unsafeCopy, unsafeMove, reverse, nextPermutation
  ) where

import Heddle.Array.Cells
import Heddle.Vector.Class hiding (Vector (..))
import Heddle.Vector.Monad
import Prelude hiding (drop, foldl, foldr, init, length, mapM_, null, read, replicate, reverse, splitAt, tail, take)

length :: MVector v a => v s a -> Int
length vector = case mutableSlice vector of Slice _ count _ -> count
{-# INLINE length #-}

null :: MVector v a => v s a -> Bool
null vector = length vector == 0

overlaps :: MVector v a => v s a -> v s a -> Bool
overlaps one other = case (mutableSlice one, mutableSlice other) of
  (Slice first count cells, Slice otherFirst otherCount otherCells) ->
    sameCells cells otherCells && max first otherFirst < min (first + count) (otherFirst + otherCount)

slice, unsafeSlice :: MVector v a => Int -> Int -> v s a -> v s a
slice start count = fromMutableSlice . checkSlice start count . mutableSlice
unsafeSlice = slice

init, tail, unsafeInit, unsafeTail :: MVector v a => v s a -> v s a
init vector = slice 0 (length vector - 1) vector
tail vector = slice 1 (length vector - 1) vector
unsafeInit = init
unsafeTail = tail

take, drop, unsafeTake, unsafeDrop :: MVector v a => Int -> v s a -> v s a
take count = fst . splitAt count
drop count = snd . splitAt count
unsafeTake = take
unsafeDrop = drop

splitAt :: MVector v a => Int -> v s a -> (v s a, v s a)
splitAt wanted vector = (slice 0 count vector, slice count (length vector - count) vector)
  where count = max 0 (min wanted (length vector))

-- * Making vectors

new, unsafeNew :: forall m v a. (PrimMonad m, MVector v a) => Int -> m (v (PrimState m) a)
new count
  | count < 0 = failIn "Mutable.new" ("negative length " ++ show count)
  | otherwise = replicate count (blank (undefined :: v () a))
unsafeNew = new

replicate :: forall m v a. (PrimMonad m, MVector v a) => Int -> a -> m (v (PrimState m) a)
replicate wanted element = settle (undefined :: v () a) element $ do
  cells <- atBottom (newCellsST count element) (newCellsIO count element >>= \cells -> cells <$ noteBounds cells 0 (count - 1))
  return $! fromMutableSlice (Slice 0 count cells)
  where count = max 0 wanted

replicateM :: (PrimMonad m, MVector v a) => Int -> m a -> m (v (PrimState m) a)
replicateM count = generateM count . const

generate :: (PrimMonad m, MVector v a) => Int -> (Int -> a) -> m (v (PrimState m) a)
generate count f = generateM count (return . f)

generateM :: (PrimMonad m, MVector v a) => Int -> (Int -> m a) -> m (v (PrimState m) a)
generateM count f = new (max 0 count) >>= \vector -> vector <$ upTo count (\index -> f index >>= write vector index)

clone :: (PrimMonad m, MVector v a) => v (PrimState m) a -> m (v (PrimState m) a)
clone vector = grow vector 0

-- | A copy with so many more cells.
grow, unsafeGrow :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> m (v (PrimState m) a)
grow vector extra
  | extra < 0 = failIn "Mutable.grow" ("negative length " ++ show extra)
  | otherwise = new (length vector + extra) >>= \longer -> longer <$ imapM_ (write longer) vector
unsafeGrow = grow

upTo :: Monad m => Int -> (Int -> m a) -> m ()
upTo count body = from 0
  where from !index = if index < count then body index >> from (index + 1) else return ()
{-# INLINE upTo #-}

-- * Elements

read, unsafeRead :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> m a
read vector index = case mutableSlice vector of
  Slice first count cells -> checkIndex "Mutable.read" index count $
    let !place = first + index in atBottom (readCellST cells place) (readCellIO cells place)
unsafeRead vector index = read vector index
{-# INLINE read #-}
{-# INLINE unsafeRead #-}

readMaybe :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> m (Maybe a)
readMaybe vector index = if index >= 0 && index < length vector then Just <$> read vector index else return Nothing

write, unsafeWrite :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> a -> m ()
write vector index element = case mutableSlice vector of
  Slice first count cells -> checkIndex "Mutable.write" index count $ settle vector element $
    let !place = first + index in atBottom (writeCellST cells place element) (writeCellIO cells place element)
unsafeWrite vector index element = write vector index element
{-# INLINE write #-}
{-# INLINE unsafeWrite #-}

modify, unsafeModify :: (PrimMonad m, MVector v a) => v (PrimState m) a -> (a -> a) -> Int -> m ()
modify vector f index = read vector index >>= \element -> write vector index (f element)
unsafeModify vector f index = modify vector f index
{-# INLINE modify #-}
{-# INLINE unsafeModify #-}

modifyM, unsafeModifyM :: (PrimMonad m, MVector v a) => v (PrimState m) a -> (a -> m a) -> Int -> m ()
modifyM vector f index = read vector index >>= f >>= write vector index
unsafeModifyM = modifyM

swap, unsafeSwap :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> Int -> m ()
swap vector one other = do
  first <- read vector one
  read vector other >>= write vector one
  write vector other first
unsafeSwap = swap

exchange, unsafeExchange :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> a -> m a
exchange vector index element = read vector index <* write vector index element
unsafeExchange = exchange

-- * Folds

mapM_ :: (PrimMonad m, MVector v a) => (a -> m b) -> v (PrimState m) a -> m ()
mapM_ = imapM_ . const

imapM_ :: (PrimMonad m, MVector v a) => (Int -> a -> m b) -> v (PrimState m) a -> m ()
imapM_ f vector = upTo (length vector) (\index -> read vector index >>= f index)

forM_ :: (PrimMonad m, MVector v a) => v (PrimState m) a -> (a -> m b) -> m ()
forM_ = flip mapM_

iforM_ :: (PrimMonad m, MVector v a) => v (PrimState m) a -> (Int -> a -> m b) -> m ()
iforM_ = flip imapM_

foldl, foldl' :: (PrimMonad m, MVector v a) => (b -> a -> b) -> b -> v (PrimState m) a -> m b
foldl f = ifoldl (const . f)
foldl' f = ifoldl' (const . f)

ifoldl, ifoldl' :: (PrimMonad m, MVector v a) => (b -> Int -> a -> b) -> b -> v (PrimState m) a -> m b
ifoldl f = ifoldM (\total index -> return . f total index)
ifoldl' f = ifoldM' (\total index -> return . f total index)

foldr, foldr' :: (PrimMonad m, MVector v a) => (a -> b -> b) -> b -> v (PrimState m) a -> m b
foldr = ifoldr . const
foldr' = ifoldr' . const

ifoldr, ifoldr' :: (PrimMonad m, MVector v a) => (Int -> a -> b -> b) -> b -> v (PrimState m) a -> m b
ifoldr f = ifoldrM (\index element -> return . f index element)
ifoldr' f = ifoldrM' (\index element -> return . f index element)

foldM, foldM' :: (PrimMonad m, MVector v a) => (b -> a -> m b) -> b -> v (PrimState m) a -> m b
foldM f = ifoldM (const . f)
foldM' f = ifoldM' (const . f)

ifoldM, ifoldM' :: (PrimMonad m, MVector v a) => (b -> Int -> a -> m b) -> b -> v (PrimState m) a -> m b
ifoldM f initial vector = from 0 initial
  where from !index total = if index < length vector then read vector index >>= f total index >>= from (index + 1) else return total
ifoldM' f !initial = ifoldM (\total index element -> f total index element >>= (return $!)) initial

foldrM, foldrM' :: (PrimMonad m, MVector v a) => (a -> b -> m b) -> b -> v (PrimState m) a -> m b
foldrM = ifoldrM . const
foldrM' = ifoldrM' . const

ifoldrM, ifoldrM' :: (PrimMonad m, MVector v a) => (Int -> a -> b -> m b) -> b -> v (PrimState m) a -> m b
ifoldrM f initial vector = from (length vector - 1) initial
  where from !index total = if index >= 0 then read vector index >>= \element -> f index element total >>= from (index - 1) else return total
ifoldrM' f !initial = ifoldrM (\index element total -> f index element total >>= (return $!)) initial

-- * Whole vectors

set :: (PrimMonad m, MVector v a) => v (PrimState m) a -> a -> m ()
set vector element = upTo (length vector) (\index -> write vector index element)

-- | Lets go of the elements of a boxed vector. An unboxed one keeps its own.
clear, reverse :: (PrimMonad m, MVector v a) => v (PrimState m) a -> m ()
clear vector = if isBoxed vector then set vector (blank vector) else return ()
reverse vector = upTo (length vector `div` 2) (\index -> swap vector index (length vector - 1 - index))

-- | The target comes first. Only 'move' lets the two overlap.
copy, move, unsafeCopy, unsafeMove :: (PrimMonad m, MVector v a) => v (PrimState m) a -> v (PrimState m) a -> m ()
copy target source = if overlaps target source then failIn "Mutable.copy" "overlapping vectors" else move target source
move target source
  | length target /= length source = failIn "Mutable.move" "length mismatch"
  | overlaps target source && start target > start source = ifoldrM (\index element () -> write target index element) () source
  | otherwise = imapM_ (write target) source
  where start vector = case mutableSlice vector of Slice first _ _ -> first
unsafeCopy = move
unsafeMove = move

-- | Steps to the next order of the elements, unless this is the last.
nextPermutation :: (PrimMonad m, Ord a, MVector v a) => v (PrimState m) a -> m Bool
nextPermutation vector = lastWhere (\index -> (<) <$> read vector index <*> read vector (index + 1)) (length vector - 2) >>= \pivot ->
  if pivot < 0 then return False else do
    element <- read vector pivot
    lastWhere (fmap (element <) . read vector) (length vector - 1) >>= swap vector pivot
    True <$ reverse (drop (pivot + 1) vector)
  where lastWhere holds index = if index < 0 then return index else holds index >>= \found -> if found then return index else lastWhere holds (index - 1)
