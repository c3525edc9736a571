{-# LANGUAGE ScopedTypeVariables, TypeFamilies #-}
-- | Indexing, slicing and making immutable vectors.
module Heddle.Vector.Basic where

import Control.Monad.ST (ST)
import qualified Data.List as List
import Data.Vector.Generic.Mutable (PrimMonad, PrimState)
import qualified Data.Vector.Generic.Mutable as Mutable
import GHC.Exts (build)
import Heddle.Array.Cells
import Heddle.ST (runSTInThunk)
import Heddle.Vector.Class
import Prelude hiding (concat, drop, enumFromThenTo, enumFromTo, head, init, last, length, null, replicate, reverse, splitAt, tail, take, (++))

infixl 9 !, !?
infixr 5 ++

length :: Vector v a => v a -> Int
length vector = case sliceOf vector of Slice _ count _ -> count
{-# INLINE length #-}

null :: Vector v a => v a -> Bool
null vector = length vector == 0

(!), unsafeIndex :: Vector v a => v a -> Int -> a
vector ! index = case sliceOf vector of Slice first count cells -> checkIndex "!" index count (cellAt cells (first + index))
unsafeIndex vector index = vector ! index
{-# INLINE (!) #-}
{-# INLINE unsafeIndex #-}

(!?) :: Vector v a => v a -> Int -> Maybe a
vector !? index = if index >= 0 && index < length vector then peek (sliceOf vector) index Just else Nothing
{-# INLINE (!?) #-}

head, last, unsafeHead, unsafeLast :: Vector v a => v a -> a
head vector = if null vector then failIn "head" "empty vector" else vector ! 0
last vector = if null vector then failIn "last" "empty vector" else vector ! (length vector - 1)
unsafeHead = head
unsafeLast = last

indexM, unsafeIndexM :: (Vector v a, Monad m) => v a -> Int -> m a
indexM vector index = checkIndex "indexM" index (length vector) (peek (sliceOf vector) index return)
unsafeIndexM = indexM

headM, lastM, unsafeHeadM, unsafeLastM :: (Vector v a, Monad m) => v a -> m a
headM vector = indexM vector 0
lastM vector = indexM vector (length vector - 1)
unsafeHeadM = headM
unsafeLastM = lastM

-- * Slices, which share their cells

slice, unsafeSlice :: Vector v a => Int -> Int -> v a -> v a
slice start count = fromSlice . checkSlice start count . sliceOf
unsafeSlice = slice

init, tail, unsafeInit, unsafeTail :: Vector v a => v a -> v a
init vector = slice 0 (length vector - 1) vector
tail vector = slice 1 (length vector - 1) vector
unsafeInit = init
unsafeTail = tail

take, drop, unsafeTake, unsafeDrop :: Vector v a => Int -> v a -> v a
take count vector = slice 0 (max 0 (min count (length vector))) vector
drop count vector = let start = max 0 (min count (length vector)) in slice start (length vector - start) vector
unsafeTake = take
unsafeDrop = drop

splitAt :: Vector v a => Int -> v a -> (v a, v a)
splitAt count vector = (take count vector, drop count vector)

uncons :: Vector v a => v a -> Maybe (a, v a)
uncons vector = (, tail vector) <$> vector !? 0

unsnoc :: Vector v a => v a -> Maybe (v a, a)
unsnoc vector = (init vector,) <$> vector !? (length vector - 1)

-- * Lists

toList :: Vector v a => v a -> [a]
toList vector = build $ \link end -> case sliceOf vector of
  whole@(Slice _ count _) -> let from !index = if index < count then peek whole index (\element -> link element (from (index + 1))) else end in from 0
{-# INLINE toList #-}

fromList :: Vector v a => [a] -> v a
fromList list = fromListN (List.length list) list

fromListN :: Vector v a => Int -> [a] -> v a
fromListN room list = built room $ \put ->
  let from !index remaining
        | index < room, element : rest <- remaining = put index element >> from (index + 1) rest
        | otherwise = return index
   in from 0 list

convert :: (Vector v a, Vector w a) => v a -> w a
convert vector = fromListN (length vector) (toList vector)

-- * Making vectors

empty :: Vector v a => v a
empty = fromList []

singleton :: Vector v a => a -> v a
singleton = replicate 1

replicate :: forall v a. Vector v a => Int -> a -> v a
replicate count element = elemseq (undefined :: v a) element (fromSlice (frozen (Slice 0 (max 0 count) <$> newCellsST (max 0 count) element)))

generate :: Vector v a => Int -> (Int -> a) -> v a
generate count f = built count $ \put ->
  let from !index = if index < count then put index (f index) >> from (index + 1) else return index in from 0
{-# INLINE generate #-}

iterateN :: Vector v a => Int -> (a -> a) -> a -> v a
iterateN count f = fromListN count . iterate f

unfoldr :: Vector v a => (b -> Maybe (a, b)) -> b -> v a
unfoldr f = fromList . List.unfoldr f

unfoldrN :: Vector v a => Int -> (b -> Maybe (a, b)) -> b -> v a
unfoldrN count f = fromList . List.take count . List.unfoldr f

unfoldrExactN :: Vector v a => Int -> (b -> (a, b)) -> b -> v a
unfoldrExactN count f = fromListN count . List.unfoldr (Just . f)

replicateM :: (Monad m, Vector v a) => Int -> m a -> m (v a)
replicateM count = generateM count . const

generateM :: (Monad m, Vector v a) => Int -> (Int -> m a) -> m (v a)
generateM count f = unfoldrExactNM count (\ !index -> (, index + 1) <$> f index) 0

iterateNM :: (Monad m, Vector v a) => Int -> (a -> m a) -> a -> m (v a)
iterateNM count f = unfoldrExactNM count (fmap (\element -> (element, f element))) . return

unfoldrM :: (Monad m, Vector v a) => (b -> m (Maybe (a, b))) -> b -> m (v a)
unfoldrM = unfoldrNM maxBound

unfoldrNM :: (Monad m, Vector v a) => Int -> (b -> m (Maybe (a, b))) -> b -> m (v a)
unfoldrNM limit f = from 0 []
  where
    from !count seen state
      | count < limit = f state >>= maybe done (\(element, next) -> from (count + 1) (element : seen) next)
      | otherwise = done
      where done = return (fromListN count (List.reverse seen))

unfoldrExactNM :: (Monad m, Vector v a) => Int -> (b -> m (a, b)) -> b -> m (v a)
unfoldrExactNM count f = unfoldrNM count (fmap Just . f)

-- | Each element is made from those before it, or for 'constructrN' after it.
constructN, constructrN :: forall v a. Vector v a => Int -> (v a -> a) -> v a
constructN count = constructAt [(index, narrowed 0 index) | index <- [0 .. count - 1]] count
constructrN count = constructAt [(index, narrowed (index + 1) (count - 1 - index)) | index <- [count - 1, count - 2 .. 0]] count

constructAt :: forall v a. Vector v a => [(Int, Slice a -> Slice a)] -> Int -> (v a -> a) -> v a
constructAt _ count _ | count < 0 = failIn "constructN" ("negative length " <> show count)
constructAt order count f = fromSlice $ frozen $ do
  cells <- newCellsST count undefined
  let whole = Slice 0 count cells
      put (index, known) = let element = f (fromSlice (known whole)) in elemseq (undefined :: v a) element (writeCellST cells index element)
  whole <$ mapM_ put order

enumFromN :: (Vector v a, Num a) => a -> Int -> v a
enumFromN start = enumFromStepN start 1

enumFromStepN :: (Vector v a, Num a) => a -> a -> Int -> v a
enumFromStepN start step count = fromListN count (List.iterate' (+ step) start)

enumFromTo :: (Vector v a, Enum a) => a -> a -> v a
enumFromTo start end = fromList [start .. end]

enumFromThenTo :: (Vector v a, Enum a) => a -> a -> a -> v a
enumFromThenTo start next end = fromList [start, next .. end]

cons :: Vector v a => a -> v a -> v a
cons element vector = fromListN (length vector + 1) (element : toList vector)

snoc :: Vector v a => v a -> a -> v a
snoc vector element = vector ++ singleton element

(++) :: Vector v a => v a -> v a -> v a
one ++ other = concat [one, other]

concat :: Vector v a => [v a] -> v a
concat vectors = fromListN (sum (map length vectors)) (concatMap toList vectors)

-- | 'force' copies a slice, so that the rest of its row can be freed.
force, reverse :: Vector v a => v a -> v a
force vector = fromSlice (frozen (duplicate (sliceOf vector)))
reverse vector = built count $ \put -> count <$ mapM_ (\index -> peek (sliceOf vector) index (put (count - 1 - index))) [0 .. count - 1]
  where count = length vector

-- * To and from mutable vectors

create :: Vector v a => (forall s. ST s (Mutable v s a)) -> v a
create action = fromSlice (frozen (mutableSlice <$> action))

createT :: (Traversable f, Vector v a) => (forall s. ST s (f (Mutable v s a))) -> f (v a)
createT action = fromSlice <$> runSTInThunk (fmap mutableSlice <$> action)

modify :: Vector v a => (forall s. Mutable v s a -> ST s ()) -> v a -> v a
modify change vector = fromSlice (frozen (duplicate (sliceOf vector) >>= \copied -> copied <$ change (fromMutableSlice copied)))

duplicate :: Slice a -> ST s (Slice a)
duplicate (Slice first count cells)
  | count == cellCount cells = Slice 0 count <$> copyCellsST cells
  | otherwise = newCellsST count undefined >>= \copied ->
      Slice 0 count copied <$ mapM_ (\index -> readCellST cells (first + index) >>= writeCellST copied index) [0 .. count - 1]

-- | The unsafe forms copy too: cells that the memory model can see are never shared with pure code.
freeze, unsafeFreeze :: (PrimMonad m, Vector v a) => Mutable v (PrimState m) a -> m (v a)
freeze vector = Mutable.foldl' (flip (:)) [] vector >>= \backwards -> return $! built count $ \put ->
  count <$ sequence_ (zipWith put [count - 1, count - 2 ..] backwards)
  where count = Mutable.length vector
unsafeFreeze = freeze

thaw, unsafeThaw :: (PrimMonad m, Vector v a) => v a -> m (Mutable v (PrimState m) a)
thaw vector = Mutable.generateM (length vector) (indexM vector)
unsafeThaw = thaw

copy, unsafeCopy :: (PrimMonad m, Vector v a) => Mutable v (PrimState m) a -> v a -> m ()
copy target source
  | Mutable.length target /= length source = failIn "copy" "length mismatch"
  | otherwise = sequence_ (zipWith (Mutable.write target) [0 ..] (toList source))
unsafeCopy = copy

-- * Updates

(//), unsafeUpd :: Vector v a => v a -> [(Int, a)] -> v a
(//) = revise (\element use _ -> use element)
unsafeUpd = (//)

update, unsafeUpdate :: (Vector v a, Vector v (Int, a)) => v a -> v (Int, a) -> v a
update vector = (vector //) . toList
unsafeUpdate = update

update_, unsafeUpdate_ :: (Vector v a, Vector v Int) => v a -> v Int -> v a -> v a
update_ vector indices elements = vector // zip (toList indices) (toList elements)
unsafeUpdate_ = update_

accum, unsafeAccum :: Vector v a => (a -> b -> a) -> v a -> [(Int, b)] -> v a
accum f = revise (\change use old -> use (f old change))
unsafeAccum = accum

-- | Changes a copy. The function passes on the new element, so that '//' leaves no thunk that holds the old one.
revise :: Vector v a => (forall r. b -> (a -> r) -> a -> r) -> v a -> [(Int, b)] -> v a
revise renew vector changes = fromSlice $ frozen $ do
  whole@(Slice _ count cells) <- duplicate (sliceOf vector)
  let apply (index, change) = checkIndex "update" index count $
        readCellST cells index >>= renew change (\element -> elemseq vector element (writeCellST cells index element))
  whole <$ mapM_ apply changes

accumulate, unsafeAccumulate :: (Vector v a, Vector v (Int, b)) => (a -> b -> a) -> v a -> v (Int, b) -> v a
accumulate f vector = accum f vector . toList
unsafeAccumulate = accumulate

accumulate_, unsafeAccumulate_ :: (Vector v a, Vector v Int, Vector v b) => (a -> b -> a) -> v a -> v Int -> v b -> v a
accumulate_ f vector indices changes = accum f vector (zip (toList indices) (toList changes))
unsafeAccumulate_ = accumulate_

backpermute, unsafeBackpermute :: (Vector v a, Vector v Int) => v a -> v Int -> v a
backpermute vector indices = fromListN (length indices) (foldr pick [] (toList indices))
  where pick index rest = checkIndex "backpermute" index (length vector) (peek (sliceOf vector) index (: rest))
unsafeBackpermute = backpermute
