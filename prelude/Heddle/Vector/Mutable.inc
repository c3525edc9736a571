-- The functions of "Data.Vector.Generic.Mutable" at one kind of vector. WITH gives the context that unboxed ones need.
-- A prime on a line would hide the macro from the preprocessor.

length :: WITH(Unbox a) MVector s a -> Int
length = G.length

null :: WITH(Unbox a) MVector s a -> Bool
null = G.null

overlaps :: WITH(Unbox a) MVector s a -> MVector s a -> Bool
overlaps = G.overlaps

slice, unsafeSlice :: WITH(Unbox a) Int -> Int -> MVector s a -> MVector s a
slice = G.slice
unsafeSlice = G.unsafeSlice

init, tail, unsafeInit, unsafeTail :: WITH(Unbox a) MVector s a -> MVector s a
init = G.init
tail = G.tail
unsafeInit = G.unsafeInit
unsafeTail = G.unsafeTail

take, drop, unsafeTake, unsafeDrop :: WITH(Unbox a) Int -> MVector s a -> MVector s a
take = G.take
drop = G.drop
unsafeTake = G.unsafeTake
unsafeDrop = G.unsafeDrop

splitAt :: WITH(Unbox a) Int -> MVector s a -> (MVector s a, MVector s a)
splitAt = G.splitAt

new, unsafeNew :: WITH(Unbox a) PrimMonad m => Int -> m (MVector (PrimState m) a)
new = G.new
unsafeNew = G.unsafeNew

replicate :: WITH(Unbox a) PrimMonad m => Int -> a -> m (MVector (PrimState m) a)
replicate = G.replicate

replicateM :: WITH(Unbox a) PrimMonad m => Int -> m a -> m (MVector (PrimState m) a)
replicateM = G.replicateM

generate :: WITH(Unbox a) PrimMonad m => Int -> (Int -> a) -> m (MVector (PrimState m) a)
generate = G.generate

generateM :: WITH(Unbox a) PrimMonad m => Int -> (Int -> m a) -> m (MVector (PrimState m) a)
generateM = G.generateM

clone :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> m (MVector (PrimState m) a)
clone = G.clone

grow, unsafeGrow :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> Int -> m (MVector (PrimState m) a)
grow = G.grow
unsafeGrow = G.unsafeGrow

read, unsafeRead :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> Int -> m a
read = G.read
unsafeRead = G.unsafeRead

readMaybe :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> Int -> m (Maybe a)
readMaybe = G.readMaybe

write, unsafeWrite :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> Int -> a -> m ()
write = G.write
unsafeWrite = G.unsafeWrite

modify, unsafeModify :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> (a -> a) -> Int -> m ()
modify = G.modify
unsafeModify = G.unsafeModify

modifyM, unsafeModifyM :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> (a -> m a) -> Int -> m ()
modifyM = G.modifyM
unsafeModifyM = G.unsafeModifyM

swap, unsafeSwap :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> Int -> Int -> m ()
swap = G.swap
unsafeSwap = G.unsafeSwap

exchange, unsafeExchange :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> Int -> a -> m a
exchange = G.exchange
unsafeExchange = G.unsafeExchange

mapM_ :: WITH(Unbox a) PrimMonad m => (a -> m b) -> MVector (PrimState m) a -> m ()
mapM_ = G.mapM_

imapM_ :: WITH(Unbox a) PrimMonad m => (Int -> a -> m b) -> MVector (PrimState m) a -> m ()
imapM_ = G.imapM_

forM_ :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> (a -> m b) -> m ()
forM_ = G.forM_

iforM_ :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> (Int -> a -> m b) -> m ()
iforM_ = G.iforM_

foldl, foldl'
  :: WITH(Unbox a) PrimMonad m => (b -> a -> b) -> b -> MVector (PrimState m) a -> m b
foldl = G.foldl
foldl' = G.foldl'

ifoldl, ifoldl'
  :: WITH(Unbox a) PrimMonad m => (b -> Int -> a -> b) -> b -> MVector (PrimState m) a -> m b
ifoldl = G.ifoldl
ifoldl' = G.ifoldl'

foldr, foldr'
  :: WITH(Unbox a) PrimMonad m => (a -> b -> b) -> b -> MVector (PrimState m) a -> m b
foldr = G.foldr
foldr' = G.foldr'

ifoldr, ifoldr'
  :: WITH(Unbox a) PrimMonad m => (Int -> a -> b -> b) -> b -> MVector (PrimState m) a -> m b
ifoldr = G.ifoldr
ifoldr' = G.ifoldr'

foldM, foldM'
  :: WITH(Unbox a) PrimMonad m => (b -> a -> m b) -> b -> MVector (PrimState m) a -> m b
foldM = G.foldM
foldM' = G.foldM'

ifoldM, ifoldM'
  :: WITH(Unbox a) PrimMonad m => (b -> Int -> a -> m b) -> b -> MVector (PrimState m) a -> m b
ifoldM = G.ifoldM
ifoldM' = G.ifoldM'

foldrM, foldrM'
  :: WITH(Unbox a) PrimMonad m => (a -> b -> m b) -> b -> MVector (PrimState m) a -> m b
foldrM = G.foldrM
foldrM' = G.foldrM'

ifoldrM, ifoldrM'
  :: WITH(Unbox a) PrimMonad m => (Int -> a -> b -> m b) -> b -> MVector (PrimState m) a -> m b
ifoldrM = G.ifoldrM
ifoldrM' = G.ifoldrM'

set :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> a -> m ()
set = G.set

clear :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> m ()
clear = G.clear

copy, move, unsafeCopy, unsafeMove :: WITH(Unbox a) PrimMonad m => MVector (PrimState m) a -> MVector (PrimState m) a -> m ()
copy = G.copy
move = G.move
unsafeCopy = G.unsafeCopy
unsafeMove = G.unsafeMove

nextPermutation :: WITH(Unbox a) (PrimMonad m, Ord a) => MVector (PrimState m) a -> m Bool
nextPermutation = G.nextPermutation
