-- The functions of "Data.Vector.Generic" at one kind of vector. WITH gives the context that unboxed ones need.
-- A prime on a line would hide the macro from the preprocessor.

infixl 9 !, !?
infixr 5 ++
infix 4 `elem`, `notElem`

length :: WITH(Unbox a) Vector a -> Int
length = G.length

null :: WITH(Unbox a) Vector a -> Bool
null = G.null

(!), unsafeIndex :: WITH(Unbox a) Vector a -> Int -> a
(!) = (G.!)
unsafeIndex = G.unsafeIndex

(!?) :: WITH(Unbox a) Vector a -> Int -> Maybe a
(!?) = (G.!?)

head, last, unsafeHead, unsafeLast :: WITH(Unbox a) Vector a -> a
head = G.head
last = G.last
unsafeHead = G.unsafeHead
unsafeLast = G.unsafeLast

indexM, unsafeIndexM :: WITH(Unbox a) Monad m => Vector a -> Int -> m a
indexM = G.indexM
unsafeIndexM = G.unsafeIndexM

headM, lastM, unsafeHeadM, unsafeLastM :: WITH(Unbox a) Monad m => Vector a -> m a
headM = G.headM
lastM = G.lastM
unsafeHeadM = G.unsafeHeadM
unsafeLastM = G.unsafeLastM

slice, unsafeSlice :: WITH(Unbox a) Int -> Int -> Vector a -> Vector a
slice = G.slice
unsafeSlice = G.unsafeSlice

init, tail, unsafeInit, unsafeTail :: WITH(Unbox a) Vector a -> Vector a
init = G.init
tail = G.tail
unsafeInit = G.unsafeInit
unsafeTail = G.unsafeTail

take, drop, unsafeTake, unsafeDrop :: WITH(Unbox a) Int -> Vector a -> Vector a
take = G.take
drop = G.drop
unsafeTake = G.unsafeTake
unsafeDrop = G.unsafeDrop

splitAt :: WITH(Unbox a) Int -> Vector a -> (Vector a, Vector a)
splitAt = G.splitAt

uncons :: WITH(Unbox a) Vector a -> Maybe (a, Vector a)
uncons = G.uncons

unsnoc :: WITH(Unbox a) Vector a -> Maybe (Vector a, a)
unsnoc = G.unsnoc

toList :: WITH(Unbox a) Vector a -> [a]
toList = G.toList

fromList :: WITH(Unbox a) [a] -> Vector a
fromList = G.fromList

fromListN :: WITH(Unbox a) Int -> [a] -> Vector a
fromListN = G.fromListN

empty :: WITH(Unbox a) Vector a
empty = G.empty

singleton :: WITH(Unbox a) a -> Vector a
singleton = G.singleton

replicate :: WITH(Unbox a) Int -> a -> Vector a
replicate = G.replicate

generate :: WITH(Unbox a) Int -> (Int -> a) -> Vector a
generate = G.generate

iterateN :: WITH(Unbox a) Int -> (a -> a) -> a -> Vector a
iterateN = G.iterateN

unfoldr :: WITH(Unbox a) (b -> Maybe (a, b)) -> b -> Vector a
unfoldr = G.unfoldr

unfoldrN :: WITH(Unbox a) Int -> (b -> Maybe (a, b)) -> b -> Vector a
unfoldrN = G.unfoldrN

unfoldrExactN :: WITH(Unbox a) Int -> (b -> (a, b)) -> b -> Vector a
unfoldrExactN = G.unfoldrExactN

replicateM :: WITH(Unbox a) Monad m => Int -> m a -> m (Vector a)
replicateM = G.replicateM

generateM :: WITH(Unbox a) Monad m => Int -> (Int -> m a) -> m (Vector a)
generateM = G.generateM

iterateNM :: WITH(Unbox a) Monad m => Int -> (a -> m a) -> a -> m (Vector a)
iterateNM = G.iterateNM

unfoldrM :: WITH(Unbox a) Monad m => (b -> m (Maybe (a, b))) -> b -> m (Vector a)
unfoldrM = G.unfoldrM

unfoldrNM :: WITH(Unbox a) Monad m => Int -> (b -> m (Maybe (a, b))) -> b -> m (Vector a)
unfoldrNM = G.unfoldrNM

unfoldrExactNM :: WITH(Unbox a) Monad m => Int -> (b -> m (a, b)) -> b -> m (Vector a)
unfoldrExactNM = G.unfoldrExactNM

constructN, constructrN :: WITH(Unbox a) Int -> (Vector a -> a) -> Vector a
constructN = G.constructN
constructrN = G.constructrN

enumFromN :: WITH(Unbox a) Num a => a -> Int -> Vector a
enumFromN = G.enumFromN

enumFromStepN :: WITH(Unbox a) Num a => a -> a -> Int -> Vector a
enumFromStepN = G.enumFromStepN

enumFromTo :: WITH(Unbox a) Enum a => a -> a -> Vector a
enumFromTo = G.enumFromTo

enumFromThenTo :: WITH(Unbox a) Enum a => a -> a -> a -> Vector a
enumFromThenTo = G.enumFromThenTo

cons :: WITH(Unbox a) a -> Vector a -> Vector a
cons = G.cons

snoc :: WITH(Unbox a) Vector a -> a -> Vector a
snoc = G.snoc

(++) :: WITH(Unbox a) Vector a -> Vector a -> Vector a
(++) = (G.++)

concat :: WITH(Unbox a) [Vector a] -> Vector a
concat = G.concat

force, reverse :: WITH(Unbox a) Vector a -> Vector a
force = G.force
reverse = G.reverse

create :: WITH(Unbox a) (forall s. ST s (MVector s a)) -> Vector a
create = G.create

createT :: WITH(Unbox a) Traversable f => (forall s. ST s (f (MVector s a))) -> f (Vector a)
createT = G.createT

modify :: WITH(Unbox a) (forall s. MVector s a -> ST s ()) -> Vector a -> Vector a
modify = G.modify

freeze, unsafeFreeze :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> m (Vector a)
freeze = G.freeze
unsafeFreeze = G.unsafeFreeze

thaw, unsafeThaw :: WITH(Unbox a) PrimMonad m => Vector a -> m (MVector (PrimState m) a)
thaw = G.thaw
unsafeThaw = G.unsafeThaw

copy, unsafeCopy :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> Vector a -> m ()
copy = G.copy
unsafeCopy = G.unsafeCopy

(//), unsafeUpd :: WITH(Unbox a) Vector a -> [(Int, a)] -> Vector a
(//) = (G.//)
unsafeUpd = G.unsafeUpd

update, unsafeUpdate :: WITH(Unbox a) Vector a -> Vector (Int, a) -> Vector a
update = G.update
unsafeUpdate = G.unsafeUpdate

update_, unsafeUpdate_ :: WITH(Unbox a) Vector a -> Vector Int -> Vector a -> Vector a
update_ = G.update_
unsafeUpdate_ = G.unsafeUpdate_

accum, unsafeAccum :: WITH(Unbox a) (a -> b -> a) -> Vector a -> [(Int, b)] -> Vector a
accum = G.accum
unsafeAccum = G.unsafeAccum

accumulate, unsafeAccumulate :: WITH((Unbox a, Unbox b)) (a -> b -> a) -> Vector a -> Vector (Int, b) -> Vector a
accumulate = G.accumulate
unsafeAccumulate = G.unsafeAccumulate

accumulate_, unsafeAccumulate_ :: WITH((Unbox a, Unbox b)) (a -> b -> a) -> Vector a -> Vector Int -> Vector b -> Vector a
accumulate_ = G.accumulate_
unsafeAccumulate_ = G.unsafeAccumulate_

backpermute, unsafeBackpermute :: WITH(Unbox a) Vector a -> Vector Int -> Vector a
backpermute = G.backpermute
unsafeBackpermute = G.unsafeBackpermute

ifoldr :: WITH(Unbox a) (Int -> a -> b -> b) -> b -> Vector a -> b
ifoldr = G.ifoldr

ifoldr'
  :: WITH(Unbox a) (Int -> a -> b -> b) -> b -> Vector a -> b
ifoldr' = G.ifoldr'

ifoldl, ifoldl'
  :: WITH(Unbox b) (a -> Int -> b -> a) -> a -> Vector b -> a
ifoldl = G.ifoldl
ifoldl' = G.ifoldl'

foldl, foldl'
  :: WITH(Unbox b) (a -> b -> a) -> a -> Vector b -> a
foldl = G.foldl
foldl' = G.foldl'

foldr, foldr'
  :: WITH(Unbox a) (a -> b -> b) -> b -> Vector a -> b
foldr = G.foldr
foldr' = G.foldr'

foldl1, foldl1', foldr1, foldr1'
  :: WITH(Unbox a) (a -> a -> a) -> Vector a -> a
foldl1 = G.foldl1
foldl1' = G.foldl1'
foldr1 = G.foldr1
foldr1' = G.foldr1'

foldMap, foldMap'
  :: WITH(Unbox a) Monoid m => (a -> m) -> Vector a -> m
foldMap = G.foldMap
foldMap' = G.foldMap'

all, any :: WITH(Unbox a) (a -> Bool) -> Vector a -> Bool
all = G.all
any = G.any

and, or :: Vector Bool -> Bool
and = G.and
or = G.or

sum, product :: WITH(Unbox a) Num a => Vector a -> a
sum = G.sum
product = G.product

maximum, minimum :: WITH(Unbox a) Ord a => Vector a -> a
maximum = G.maximum
minimum = G.minimum

maximumBy, minimumBy :: WITH(Unbox a) (a -> a -> Ordering) -> Vector a -> a
maximumBy = G.maximumBy
minimumBy = G.minimumBy

maximumOn, minimumOn :: WITH(Unbox a) Ord b => (a -> b) -> Vector a -> a
maximumOn = G.maximumOn
minimumOn = G.minimumOn

maxIndex, minIndex :: WITH(Unbox a) Ord a => Vector a -> Int
maxIndex = G.maxIndex
minIndex = G.minIndex

maxIndexBy, minIndexBy :: WITH(Unbox a) (a -> a -> Ordering) -> Vector a -> Int
maxIndexBy = G.maxIndexBy
minIndexBy = G.minIndexBy

elem, notElem :: WITH(Unbox a) Eq a => a -> Vector a -> Bool
elem = G.elem
notElem = G.notElem

find :: WITH(Unbox a) (a -> Bool) -> Vector a -> Maybe a
find = G.find

findIndex, findIndexR :: WITH(Unbox a) (a -> Bool) -> Vector a -> Maybe Int
findIndex = G.findIndex
findIndexR = G.findIndexR

findIndices :: WITH(Unbox a) (a -> Bool) -> Vector a -> Vector Int
findIndices = G.findIndices

elemIndex :: WITH(Unbox a) Eq a => a -> Vector a -> Maybe Int
elemIndex = G.elemIndex

elemIndices :: WITH(Unbox a) Eq a => a -> Vector a -> Vector Int
elemIndices = G.elemIndices

eqBy :: WITH((Unbox a, Unbox b)) (a -> b -> Bool) -> Vector a -> Vector b -> Bool
eqBy = G.eqBy

cmpBy :: WITH((Unbox a, Unbox b)) (a -> b -> Ordering) -> Vector a -> Vector b -> Ordering
cmpBy = G.cmpBy

mapM_ :: WITH(Unbox a) Monad m => (a -> m b) -> Vector a -> m ()
mapM_ = G.mapM_

imapM_ :: WITH(Unbox a) Monad m => (Int -> a -> m b) -> Vector a -> m ()
imapM_ = G.imapM_

forM_ :: WITH(Unbox a) Monad m => Vector a -> (a -> m b) -> m ()
forM_ = G.forM_

iforM_ :: WITH(Unbox a) Monad m => Vector a -> (Int -> a -> m b) -> m ()
iforM_ = G.iforM_

foldM, foldM'
  :: WITH(Unbox b) Monad m => (a -> b -> m a) -> a -> Vector b -> m a
foldM = G.foldM
foldM' = G.foldM'

ifoldM, ifoldM'
  :: WITH(Unbox b) Monad m => (a -> Int -> b -> m a) -> a -> Vector b -> m a
ifoldM = G.ifoldM
ifoldM' = G.ifoldM'

fold1M, fold1M'
  :: WITH(Unbox a) Monad m => (a -> a -> m a) -> Vector a -> m a
fold1M = G.fold1M
fold1M' = G.fold1M'

foldM_, foldM'_
  :: WITH(Unbox b) Monad m => (a -> b -> m a) -> a -> Vector b -> m ()
foldM_ = G.foldM_
foldM'_ = G.foldM'_

ifoldM_, ifoldM'_
  :: WITH(Unbox b) Monad m => (a -> Int -> b -> m a) -> a -> Vector b -> m ()
ifoldM_ = G.ifoldM_
ifoldM'_ = G.ifoldM'_

fold1M_, fold1M'_
  :: WITH(Unbox a) Monad m => (a -> a -> m a) -> Vector a -> m ()
fold1M_ = G.fold1M_
fold1M'_ = G.fold1M'_

map :: WITH((Unbox a, Unbox b)) (a -> b) -> Vector a -> Vector b
map = G.map

imap :: WITH((Unbox a, Unbox b)) (Int -> a -> b) -> Vector a -> Vector b
imap = G.imap

indexed :: WITH(Unbox a) Vector a -> Vector (Int, a)
indexed = G.indexed

concatMap :: WITH((Unbox a, Unbox b)) (a -> Vector b) -> Vector a -> Vector b
concatMap = G.concatMap

mapM :: WITH((Unbox a, Unbox b)) Monad m => (a -> m b) -> Vector a -> m (Vector b)
mapM = G.mapM

imapM :: WITH((Unbox a, Unbox b)) Monad m => (Int -> a -> m b) -> Vector a -> m (Vector b)
imapM = G.imapM

forM :: WITH((Unbox a, Unbox b)) Monad m => Vector a -> (a -> m b) -> m (Vector b)
forM = G.forM

iforM :: WITH((Unbox a, Unbox b)) Monad m => Vector a -> (Int -> a -> m b) -> m (Vector b)
iforM = G.iforM

zipWith :: WITH((Unbox a, Unbox b, Unbox c)) (a -> b -> c) -> Vector a -> Vector b -> Vector c
zipWith = G.zipWith

izipWith :: WITH((Unbox a, Unbox b, Unbox c)) (Int -> a -> b -> c) -> Vector a -> Vector b -> Vector c
izipWith = G.izipWith

zip :: WITH((Unbox a, Unbox b)) Vector a -> Vector b -> Vector (a, b)
zip = G.zip

unzip :: WITH((Unbox a, Unbox b)) Vector (a, b) -> (Vector a, Vector b)
unzip = G.unzip

zipWithM :: WITH((Unbox a, Unbox b, Unbox c)) Monad m => (a -> b -> m c) -> Vector a -> Vector b -> m (Vector c)
zipWithM = G.zipWithM

izipWithM :: WITH((Unbox a, Unbox b, Unbox c)) Monad m => (Int -> a -> b -> m c) -> Vector a -> Vector b -> m (Vector c)
izipWithM = G.izipWithM

zipWithM_ :: WITH((Unbox a, Unbox b)) Monad m => (a -> b -> m c) -> Vector a -> Vector b -> m ()
zipWithM_ = G.zipWithM_

izipWithM_ :: WITH((Unbox a, Unbox b)) Monad m => (Int -> a -> b -> m c) -> Vector a -> Vector b -> m ()
izipWithM_ = G.izipWithM_

zipWith3 :: WITH((Unbox a, Unbox b, Unbox c, Unbox r)) (a -> b -> c -> r) -> Vector a -> Vector b -> Vector c -> Vector r
zipWith3 = G.zipWith3

izipWith3 :: WITH((Unbox a, Unbox b, Unbox c, Unbox r)) (Int -> a -> b -> c -> r) -> Vector a -> Vector b -> Vector c -> Vector r
izipWith3 = G.izipWith3

zip3 :: WITH((Unbox a, Unbox b, Unbox c)) Vector a -> Vector b -> Vector c -> Vector (a, b, c)
zip3 = G.zip3

unzip3 :: WITH((Unbox a, Unbox b, Unbox c)) Vector (a, b, c) -> (Vector a, Vector b, Vector c)
unzip3 = G.unzip3

zipWith4 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox r)) (a -> b -> c -> d -> r) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector r
zipWith4 = G.zipWith4

izipWith4 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox r)) (Int -> a -> b -> c -> d -> r) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector r
izipWith4 = G.izipWith4

zip4 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d)) Vector a -> Vector b -> Vector c -> Vector d -> Vector (a, b, c, d)
zip4 = G.zip4

unzip4 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d)) Vector (a, b, c, d) -> (Vector a, Vector b, Vector c, Vector d)
unzip4 = G.unzip4

zipWith5 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox r)) (a -> b -> c -> d -> e -> r) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector r
zipWith5 = G.zipWith5

izipWith5 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox r)) (Int -> a -> b -> c -> d -> e -> r) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector r
izipWith5 = G.izipWith5

zip5 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e)) Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector (a, b, c, d, e)
zip5 = G.zip5

unzip5 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e)) Vector (a, b, c, d, e) -> (Vector a, Vector b, Vector c, Vector d, Vector e)
unzip5 = G.unzip5

zipWith6 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f, Unbox r)) (a -> b -> c -> d -> e -> f -> r) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector f -> Vector r
zipWith6 = G.zipWith6

izipWith6 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f, Unbox r)) (Int -> a -> b -> c -> d -> e -> f -> r) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector f -> Vector r
izipWith6 = G.izipWith6

zip6 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f)) Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector f -> Vector (a, b, c, d, e, f)
zip6 = G.zip6

unzip6 :: WITH((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f)) Vector (a, b, c, d, e, f) -> (Vector a, Vector b, Vector c, Vector d, Vector e, Vector f)
unzip6 = G.unzip6

filter, takeWhile, dropWhile :: WITH(Unbox a) (a -> Bool) -> Vector a -> Vector a
filter = G.filter
takeWhile = G.takeWhile
dropWhile = G.dropWhile

ifilter :: WITH(Unbox a) (Int -> a -> Bool) -> Vector a -> Vector a
ifilter = G.ifilter

filterM :: WITH(Unbox a) Monad m => (a -> m Bool) -> Vector a -> m (Vector a)
filterM = G.filterM

uniq :: WITH(Unbox a) Eq a => Vector a -> Vector a
uniq = G.uniq

mapMaybe :: WITH((Unbox a, Unbox b)) (a -> Maybe b) -> Vector a -> Vector b
mapMaybe = G.mapMaybe

imapMaybe :: WITH((Unbox a, Unbox b)) (Int -> a -> Maybe b) -> Vector a -> Vector b
imapMaybe = G.imapMaybe

mapMaybeM :: WITH((Unbox a, Unbox b)) Monad m => (a -> m (Maybe b)) -> Vector a -> m (Vector b)
mapMaybeM = G.mapMaybeM

imapMaybeM :: WITH((Unbox a, Unbox b)) Monad m => (Int -> a -> m (Maybe b)) -> Vector a -> m (Vector b)
imapMaybeM = G.imapMaybeM

partition, unstablePartition, span, break :: WITH(Unbox a) (a -> Bool) -> Vector a -> (Vector a, Vector a)
partition = G.partition
unstablePartition = G.unstablePartition
span = G.span
break = G.break

partitionWith :: WITH((Unbox a, Unbox b, Unbox c)) (a -> Either b c) -> Vector a -> (Vector b, Vector c)
partitionWith = G.partitionWith

group :: WITH(Unbox a) Eq a => Vector a -> [Vector a]
group = G.group

groupBy :: WITH(Unbox a) (a -> a -> Bool) -> Vector a -> [Vector a]
groupBy = G.groupBy

scanl, scanl', prescanl, prescanl', postscanl, postscanl'
  :: WITH((Unbox a, Unbox b)) (a -> b -> a) -> a -> Vector b -> Vector a
scanl = G.scanl
scanl' = G.scanl'
prescanl = G.prescanl
prescanl' = G.prescanl'
postscanl = G.postscanl
postscanl' = G.postscanl'

scanr, scanr', prescanr, prescanr', postscanr, postscanr'
  :: WITH((Unbox a, Unbox b)) (a -> b -> b) -> b -> Vector a -> Vector b
scanr = G.scanr
scanr' = G.scanr'
prescanr = G.prescanr
prescanr' = G.prescanr'
postscanr = G.postscanr
postscanr' = G.postscanr'

scanl1, scanl1', scanr1, scanr1'
  :: WITH(Unbox a) (a -> a -> a) -> Vector a -> Vector a
scanl1 = G.scanl1
scanl1' = G.scanl1'
scanr1 = G.scanr1
scanr1' = G.scanr1'

iscanl, iscanl'
  :: WITH((Unbox a, Unbox b)) (Int -> a -> b -> a) -> a -> Vector b -> Vector a
iscanl = G.iscanl
iscanl' = G.iscanl'

iscanr, iscanr'
  :: WITH((Unbox a, Unbox b)) (Int -> a -> b -> b) -> b -> Vector a -> Vector b
iscanr = G.iscanr
iscanr' = G.iscanr'
