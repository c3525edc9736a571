{-# LANGUAGE CPP, ScopedTypeVariables #-}

-- | Values of a fixed size, laid out as on a little-endian 64-bit machine.
module Foreign.Storable (Storable (..)) where

import Data.Bits
import Data.Char (chr, ord)
import Data.Int
import Data.Word
import Foreign.Ptr
import GHC.Float (castDoubleToWord64, castFloatToWord32, castWord32ToFloat, castWord64ToDouble)
import Heddle.Pointer (readByte, writeByte)

-- | An instance gives one of the three ways to read, and one of the three to write.
class Storable a where
  sizeOf, alignment :: a -> Int
  peek :: Ptr a -> IO a
  peekElemOff :: Ptr a -> Int -> IO a
  peekByteOff :: Ptr b -> Int -> IO a
  poke :: Ptr a -> a -> IO ()
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  peek pointer = peekElemOff pointer 0
  peekElemOff pointer position = peekByteOff pointer (position * sizeOf (undefined :: a))
  peekByteOff pointer offset = peek (pointer `plusPtr` offset)
  poke pointer = pokeElemOff pointer 0
  pokeElemOff pointer position value = pokeByteOff pointer (position * sizeOf value) value
  pokeByteOff pointer offset = poke (pointer `plusPtr` offset)

peekBytes :: Num n => Int -> Ptr a -> IO n
peekBytes size pointer = fromIntegral . foldr below (0 :: Word) <$> mapM (readByte pointer) [0 .. size - 1]
  where
    below byte higher = shiftL higher 8 .|. fromIntegral byte

pokeBytes :: Integral n => Int -> Ptr a -> n -> IO ()
pokeBytes size pointer number = mapM_ (\offset -> writeByte pointer offset (byteAt offset)) [0 .. size - 1]
  where
    byteAt offset = fromIntegral (shiftR (fromIntegral number :: Word) (8 * offset))

#define STORED(TYPE, SIZE, FROM_NUMBER, TO_NUMBER) \
  instance Storable TYPE where { sizeOf _ = SIZE; alignment _ = SIZE; \
    peek = fmap (FROM_NUMBER) . peekBytes SIZE; poke pointer = pokeBytes SIZE pointer . (TO_NUMBER) }

STORED(Int, 8, id, id)
STORED(Int8, 1, id, id)
STORED(Int16, 2, id, id)
STORED(Int32, 4, id, id)
STORED(Int64, 8, id, id)
STORED(Word, 8, id, id)
STORED(Word8, 1, id, id)
STORED(Word16, 2, id, id)
STORED(Word32, 4, id, id)
STORED(Word64, 8, id, id)
STORED(IntPtr, 8, id, id)
STORED(WordPtr, 8, id, id)
STORED(Char, 4, chr, ord)
STORED(Bool, 4, (/= (0 :: Int)), fromEnum)
STORED(Float, 4, castWord32ToFloat, castFloatToWord32)
STORED(Double, 8, castWord64ToDouble, castDoubleToWord64)
