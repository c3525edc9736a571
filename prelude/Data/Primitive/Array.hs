{-# LANGUAGE DeriveTraversable, RankNTypes #-}

-- | The boxed arrays of the package primitive, at their plainest.
module Data.Primitive.Array
  ( Array, MutableArray, newArray, readArray, writeArray, indexArray, indexArrayM, sizeofArray, sizeofMutableArray
  , freezeArray, unsafeFreezeArray, thawArray, runArray, arrayFromList
  ) where

import Control.Monad.Primitive (PrimMonad (PrimState))
import Control.Monad.ST (ST)
import qualified Data.Vector as Vector
import qualified Data.Vector.Mutable as Mutable

newtype Array a = Array (Vector.Vector a)
  deriving (Eq, Ord, Functor, Foldable, Traversable)

newtype MutableArray s a = MutableArray (Mutable.MVector s a)

instance Show a => Show (Array a) where
  showsPrec precedence (Array values) =
    showParen (precedence > 10) (showString "fromListN " . shows (length values) . showChar ' ' . shows (Vector.toList values))

newArray :: PrimMonad m => Int -> a -> m (MutableArray (PrimState m) a)
newArray count x = MutableArray <$> Mutable.replicate count x

readArray :: PrimMonad m => MutableArray (PrimState m) a -> Int -> m a
readArray (MutableArray cells) = Mutable.read cells

writeArray :: PrimMonad m => MutableArray (PrimState m) a -> Int -> a -> m ()
writeArray (MutableArray cells) = Mutable.write cells

indexArray :: Array a -> Int -> a
indexArray (Array values) = (values Vector.!)

indexArrayM :: Monad m => Array a -> Int -> m a
indexArrayM values = return . indexArray values

sizeofArray :: Array a -> Int
sizeofArray = length

sizeofMutableArray :: MutableArray s a -> Int
sizeofMutableArray (MutableArray cells) = Mutable.length cells

freezeArray :: PrimMonad m => MutableArray (PrimState m) a -> Int -> Int -> m (Array a)
freezeArray (MutableArray cells) start count = Array <$> Vector.freeze (Mutable.slice start count cells)

unsafeFreezeArray :: PrimMonad m => MutableArray (PrimState m) a -> m (Array a)
unsafeFreezeArray (MutableArray cells) = Array <$> Vector.unsafeFreeze cells

thawArray :: PrimMonad m => Array a -> Int -> Int -> m (MutableArray (PrimState m) a)
thawArray (Array values) start count = MutableArray <$> Vector.thaw (Vector.slice start count values)

runArray :: (forall s. ST s (MutableArray s a)) -> Array a
runArray build = Array (Vector.create (fmap (\(MutableArray cells) -> cells) build))

arrayFromList :: [a] -> Array a
arrayFromList = Array . Vector.fromList
