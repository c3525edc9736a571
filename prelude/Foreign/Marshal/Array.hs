{-# LANGUAGE ScopedTypeVariables #-}

-- | Rows of values in a block.
module Foreign.Marshal.Array (mallocArray, allocaArray, peekArray, pokeArray, newArray, withArray, withArrayLen, advancePtr) where

import Control.Monad (zipWithM_)
import Foreign.Marshal.Alloc
import Foreign.Ptr
import Foreign.Storable

mallocArray :: forall a. Storable a => Int -> IO (Ptr a)
mallocArray count = mallocBytes (count * sizeOf (undefined :: a))

allocaArray :: Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray count use = mallocArray count >>= use

peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray count pointer = mapM (peekElemOff pointer) [0 .. count - 1]

pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray pointer = zipWithM_ (pokeElemOff pointer) [0 ..]

newArray :: Storable a => [a] -> IO (Ptr a)
newArray values = mallocArray (length values) >>= \pointer -> pointer <$ pokeArray pointer values

withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray values use = newArray values >>= use

withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen values use = withArray values (use (length values))

advancePtr :: forall a. Storable a => Ptr a -> Int -> Ptr a
advancePtr pointer count = pointer `plusPtr` (count * sizeOf (undefined :: a))
