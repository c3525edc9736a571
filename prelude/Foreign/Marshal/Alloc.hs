{-# LANGUAGE ScopedTypeVariables #-}

-- | Allocating blocks. Each starts as zeros, and the collector frees it.
module Foreign.Marshal.Alloc (alloca, allocaBytes, allocaBytesAligned, malloc, mallocBytes, calloc, callocBytes, free) where

import Foreign.Storable
import Heddle.Pointer

mallocBytes, callocBytes :: Int -> IO (Ptr a)
mallocBytes = allocate
callocBytes = allocate

malloc, calloc :: forall a. Storable a => IO (Ptr a)
malloc = allocate (sizeOf (undefined :: a))
calloc = malloc

alloca :: Storable a => (Ptr a -> IO b) -> IO b
alloca use = malloc >>= use

allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size use = allocate size >>= use

allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned size _ = allocaBytes size

free :: Ptr a -> IO ()
free _ = return ()
