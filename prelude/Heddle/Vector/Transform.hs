-- | Maps, zips, filters and scans of immutable vectors.
module Heddle.Vector.Transform where

import qualified Control.Monad as Monad
import Data.Either (partitionEithers)
import qualified Data.List as List
import qualified Data.Maybe as Maybe
import Heddle.Vector.Basic
import Heddle.Vector.Class
import Heddle.Vector.Fold (findIndex, ifoldr, imapM_)
import Prelude hiding
  ( break, concat, concatMap, drop, dropWhile, filter, head, init, length, map, mapM, null, reverse, scanl, scanl1, scanr, scanr1
  , sequence, span, splitAt, tail, take, takeWhile, unzip, unzip3, zip, zip3, zipWith, zipWith3
  )

map :: (Vector v a, Vector v b) => (a -> b) -> v a -> v b
map f vector = imap (\_ element -> f element) vector
{-# INLINE map #-}

imap :: (Vector v a, Vector v b) => (Int -> a -> b) -> v a -> v b
imap f vector = built (length vector) $ \put -> length vector <$ imapM_ (\index element -> put index (f index element)) vector
{-# INLINE imap #-}

indexed :: (Vector v a, Vector v (Int, a)) => v a -> v (Int, a)
indexed = imap (,)

concatMap :: (Vector v a, Vector v b) => (a -> v b) -> v a -> v b
concatMap f = concat . List.map f . toList

mapM :: (Monad m, Vector v a, Vector v b) => (a -> m b) -> v a -> m (v b)
mapM = imapM . const

imapM :: (Monad m, Vector v a, Vector v b) => (Int -> a -> m b) -> v a -> m (v b)
imapM f vector = generateM (length vector) (\index -> peek (sliceOf vector) index (f index))

forM :: (Monad m, Vector v a, Vector v b) => v a -> (a -> m b) -> m (v b)
forM = flip mapM

iforM :: (Monad m, Vector v a, Vector v b) => v a -> (Int -> a -> m b) -> m (v b)
iforM = flip imapM

sequence :: (Monad m, Vector v a, Vector v (m a)) => v (m a) -> m (v a)
sequence = mapM id

-- * Zips

zipWith :: (Vector v a, Vector v b, Vector v c) => (a -> b -> c) -> v a -> v b -> v c
zipWith f one other = izipWith (\_ a b -> f a b) one other
{-# INLINE zipWith #-}

izipWith :: (Vector v a, Vector v b, Vector v c) => (Int -> a -> b -> c) -> v a -> v b -> v c
izipWith f one other = built count $ \put ->
  count <$ imapM_ (\index a -> peek (sliceOf other) index (\b -> put index (f index a b))) (take count one)
  where count = min (length one) (length other)
{-# INLINE izipWith #-}

zip :: (Vector v a, Vector v b, Vector v (a, b)) => v a -> v b -> v (a, b)
zip = zipWith (,)

unzip :: (Vector v a, Vector v b, Vector v (a, b)) => v (a, b) -> (v a, v b)
unzip pairs = (map fst pairs, map snd pairs)

zipWithM :: (Monad m, Vector v a, Vector v b, Vector v c) => (a -> b -> m c) -> v a -> v b -> m (v c)
zipWithM = izipWithM . const

izipWithM :: (Monad m, Vector v a, Vector v b, Vector v c) => (Int -> a -> b -> m c) -> v a -> v b -> m (v c)
izipWithM f one other = imapM (\index a -> peek (sliceOf other) index (f index a)) (take (length other) one)

zipWithM_ :: (Monad m, Vector v a, Vector v b) => (a -> b -> m c) -> v a -> v b -> m ()
zipWithM_ = izipWithM_ . const

izipWithM_ :: (Monad m, Vector v a, Vector v b) => (Int -> a -> b -> m c) -> v a -> v b -> m ()
izipWithM_ f one other = imapM_ (\index a -> peek (sliceOf other) index (f index a)) (take (length other) one)

infixl 4 `beside`

-- | Gives each function its next argument.
beside :: Vector v a => [a -> b] -> v a -> [b]
beside functions = List.zipWith ($) functions . toList

zipWith3 :: (Vector v a, Vector v b, Vector v c, Vector v r) => (a -> b -> c -> r) -> v a -> v b -> v c -> v r
zipWith3 = izipWith3 . const

izipWith3 :: (Vector v a, Vector v b, Vector v c, Vector v r) => (Int -> a -> b -> c -> r) -> v a -> v b -> v c -> v r
izipWith3 combine a b c = fromList (List.map combine [0 ..] `beside` a `beside` b `beside` c)

zip3 :: (Vector v a, Vector v b, Vector v c, Vector v (a, b, c)) => v a -> v b -> v c -> v (a, b, c)
zip3 = zipWith3 (,,)

unzip3 :: (Vector v a, Vector v b, Vector v c, Vector v (a, b, c)) => v (a, b, c) -> (v a, v b, v c)
unzip3 rows = (map (\(a, _, _) -> a) rows, map (\(_, b, _) -> b) rows, map (\(_, _, c) -> c) rows)

zipWith4 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v r) => (a -> b -> c -> d -> r) -> v a -> v b -> v c -> v d -> v r
zipWith4 = izipWith4 . const

izipWith4 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v r) => (Int -> a -> b -> c -> d -> r) -> v a -> v b -> v c -> v d -> v r
izipWith4 combine a b c d = fromList (List.map combine [0 ..] `beside` a `beside` b `beside` c `beside` d)

zip4 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v (a, b, c, d)) => v a -> v b -> v c -> v d -> v (a, b, c, d)
zip4 = zipWith4 (,,,)

unzip4 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v (a, b, c, d)) => v (a, b, c, d) -> (v a, v b, v c, v d)
unzip4 rows =
  ( map (\(a, _, _, _) -> a) rows, map (\(_, b, _, _) -> b) rows, map (\(_, _, c, _) -> c) rows
  , map (\(_, _, _, d) -> d) rows
  )

zipWith5 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v r) => (a -> b -> c -> d -> e -> r) -> v a -> v b -> v c -> v d -> v e -> v r
zipWith5 = izipWith5 . const

izipWith5 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v r) => (Int -> a -> b -> c -> d -> e -> r) -> v a -> v b -> v c -> v d -> v e -> v r
izipWith5 combine a b c d e = fromList (List.map combine [0 ..] `beside` a `beside` b `beside` c `beside` d `beside` e)

zip5 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v (a, b, c, d, e)) => v a -> v b -> v c -> v d -> v e -> v (a, b, c, d, e)
zip5 = zipWith5 (,,,,)

unzip5 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v (a, b, c, d, e)) => v (a, b, c, d, e) -> (v a, v b, v c, v d, v e)
unzip5 rows =
  ( map (\(a, _, _, _, _) -> a) rows, map (\(_, b, _, _, _) -> b) rows, map (\(_, _, c, _, _) -> c) rows
  , map (\(_, _, _, d, _) -> d) rows, map (\(_, _, _, _, e) -> e) rows
  )

zipWith6 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f, Vector v r) => (a -> b -> c -> d -> e -> f -> r) -> v a -> v b -> v c -> v d -> v e -> v f -> v r
zipWith6 = izipWith6 . const

izipWith6 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f, Vector v r) => (Int -> a -> b -> c -> d -> e -> f -> r) -> v a -> v b -> v c -> v d -> v e -> v f -> v r
izipWith6 combine a b c d e f = fromList (List.map combine [0 ..] `beside` a `beside` b `beside` c `beside` d `beside` e `beside` f)

zip6 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f, Vector v (a, b, c, d, e, f)) => v a -> v b -> v c -> v d -> v e -> v f -> v (a, b, c, d, e, f)
zip6 = zipWith6 (,,,,,)

unzip6 :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f, Vector v (a, b, c, d, e, f)) => v (a, b, c, d, e, f) -> (v a, v b, v c, v d, v e, v f)
unzip6 rows =
  ( map (\(a, _, _, _, _, _) -> a) rows, map (\(_, b, _, _, _, _) -> b) rows, map (\(_, _, c, _, _, _) -> c) rows
  , map (\(_, _, _, d, _, _) -> d) rows, map (\(_, _, _, _, e, _) -> e) rows, map (\(_, _, _, _, _, f) -> f) rows
  )

-- * Filters

filter, takeWhile, dropWhile :: Vector v a => (a -> Bool) -> v a -> v a
filter = ifilter . const
takeWhile holds = fst . span holds
dropWhile holds = snd . span holds

ifilter :: Vector v a => (Int -> a -> Bool) -> v a -> v a
ifilter holds = imapMaybe (\index element -> if holds index element then Just element else Nothing)

filterM :: (Monad m, Vector v a) => (a -> m Bool) -> v a -> m (v a)
filterM holds = fmap fromList . Monad.filterM holds . toList

uniq :: (Vector v a, Eq a) => v a -> v a
uniq = fromList . List.map List.head . List.group . toList

mapMaybe :: (Vector v a, Vector v b) => (a -> Maybe b) -> v a -> v b
mapMaybe = imapMaybe . const

imapMaybe :: (Vector v a, Vector v b) => (Int -> a -> Maybe b) -> v a -> v b
imapMaybe f = fromList . ifoldr (\index element rest -> maybe rest (: rest) (f index element)) []

mapMaybeM :: (Monad m, Vector v a, Vector v b) => (a -> m (Maybe b)) -> v a -> m (v b)
mapMaybeM = imapMaybeM . const

imapMaybeM :: (Monad m, Vector v a, Vector v b) => (Int -> a -> m (Maybe b)) -> v a -> m (v b)
imapMaybeM f = fmap (fromList . Maybe.catMaybes) . Monad.zipWithM f [0 ..] . toList

partition, unstablePartition, span, break :: Vector v a => (a -> Bool) -> v a -> (v a, v a)
partition holds = partitionWith (\element -> if holds element then Left element else Right element)
unstablePartition holds = fmap reverse . partition holds
span holds = break (not . holds)
break holds vector = splitAt (Maybe.fromMaybe (length vector) (findIndex holds vector)) vector

partitionWith :: (Vector v a, Vector v b, Vector v c) => (a -> Either b c) -> v a -> (v b, v c)
partitionWith f vector = case partitionEithers (List.map f (toList vector)) of (lefts, rights) -> (fromList lefts, fromList rights)

group :: (Vector v a, Eq a) => v a -> [v a]
group = groupBy (==)

groupBy :: Vector v a => (a -> a -> Bool) -> v a -> [v a]
groupBy same = List.unfoldr $ \vector ->
  if null vector then Nothing else Just (splitAt (1 + length (takeWhile (same (head vector)) (tail vector))) vector)

-- * Scans

scanl, scanl', prescanl, prescanl', postscanl, postscanl' :: (Vector v a, Vector v b) => (a -> b -> a) -> a -> v b -> v a
scanl f start vector = fromListN (length vector + 1) (List.scanl f start (toList vector))
scanl' f start vector = fromListN (length vector + 1) (List.scanl' f start (toList vector))
prescanl f start vector = fromListN (length vector) (List.scanl f start (toList vector))
prescanl' f start vector = fromListN (length vector) (List.scanl' f start (toList vector))
postscanl f start = tail . scanl f start
postscanl' f start = tail . scanl' f start

scanr, scanr', prescanr, prescanr', postscanr, postscanr' :: (Vector v a, Vector v b) => (a -> b -> b) -> b -> v a -> v b
scanr f end = reverse . scanl (flip f) end . reverse
scanr' f end = reverse . scanl' (flip f) end . reverse
prescanr f end = reverse . prescanl (flip f) end . reverse
prescanr' f end = reverse . prescanl' (flip f) end . reverse
postscanr f end = init . scanr f end
postscanr' f end = init . scanr' f end

scanl1, scanl1', scanr1, scanr1' :: Vector v a => (a -> a -> a) -> v a -> v a
scanl1 f = maybe empty (uncurry (scanl f)) . uncons
scanl1' f = maybe empty (uncurry (scanl' f)) . uncons
scanr1 f = reverse . scanl1 (flip f) . reverse
scanr1' f = reverse . scanl1' (flip f) . reverse

iscanl, iscanl' :: (Vector v a, Vector v b) => (Int -> a -> b -> a) -> a -> v b -> v a
iscanl f start vector = fromList (List.scanl (flip ($)) start (List.map (flip . f) [0 ..] `beside` vector))
iscanl' f start vector = fromList (List.scanl' (flip ($)) start (List.map (flip . f) [0 ..] `beside` vector))

iscanr, iscanr' :: (Vector v a, Vector v b) => (Int -> a -> b -> b) -> b -> v a -> v b
iscanr f end vector = reverse (iscanl (\index -> flip (f (length vector - 1 - index))) end (reverse vector))
iscanr' f end vector = reverse (iscanl' (\index -> flip (f (length vector - 1 - index))) end (reverse vector))
