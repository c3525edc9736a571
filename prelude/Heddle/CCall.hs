{-# LANGUAGE BangPatterns, MagicHash #-}

-- | What a package's @foreign import ccall@ means. A few C functions have twins here, and any other fails when called.
module Heddle.CCall (call) where

import Control.Monad (foldM)
import Data.Bits (xor)
import Data.Word (Word8)
import Heddle.ByteArray (byteAt)
import Heddle.Pointer (Ptr, readByte)
import Heddle.Prim (unsafeCoerce)
import Heddle.Thread (threadNumber)
import Heddle.Unboxed.Array (ByteArray#)

-- | Each twin takes what its package declares, since every whole number of up to 64 bits is held as an 'Int'.
call :: String -> a
call "hashable_fnv_hash" = unsafeCoerce hashBlock
call "hashable_fnv_hash_offset" = unsafeCoerce hashBytes
call "rts_getThreadId" = unsafeCoerce threadNumber
call function = errorWithoutStackTrace ("heddle does not support the foreign function `" ++ function ++ "` (FFI)")

-- | One step of the hash FNV-1, by Fowler, Noll and Vo.
mix :: Int -> Word8 -> Int
mix hash byte = (hash * 1099511628211) `xor` fromIntegral byte

hashBlock :: Ptr () -> Int -> Int -> IO Int
hashBlock block size salt = foldM (\ !hash offset -> mix hash <$> readByte block offset) salt [0 .. size - 1]

hashBytes :: ByteArray# -> Int -> Int -> Int -> Int
hashBytes bytes start size salt = foldl' (\hash offset -> mix hash (byteAt bytes offset)) salt [start .. start + size - 1]
