{-# LANGUAGE CPP #-}
-- | Building lazy byte strings from many pieces in linear time.
module Data.ByteString.Builder
  ( Builder, toLazyByteString, hPutBuilder, byteString, lazyByteString
  , char7, char8, charUtf8, string7, string8, stringUtf8
  , int8, word8, int16BE, int16LE, int32BE, int32LE, int64BE, int64LE
  , word16BE, word16LE, word32BE, word32LE, word64BE, word64LE
  , intDec, int8Dec, int16Dec, int32Dec, int64Dec, integerDec, wordDec, word8Dec, word16Dec, word32Dec, word64Dec
  , floatDec, doubleDec, wordHex, word8Hex, word16Hex, word32Hex, word64Hex, byteStringHex, lazyByteStringHex
  , word8HexFixed, word16HexFixed, word32HexFixed, word64HexFixed, floatBE, floatLE, doubleBE, doubleLE
  , {-# YIELDING #-} writeFile
  ) where

import Data.Bits (shiftR, (.&.))
import qualified Data.ByteString as Strict
import qualified Data.ByteString.Char8 as Char8
import qualified Data.ByteString.Lazy as Lazy
import Data.Char (chr, ord)
import Data.Int
import Data.String (IsString (..))
import Data.Text.Encoding (encodeUtf8)
import Data.Word
import GHC.Float (castDoubleToWord64, castFloatToWord32)
import Numeric (showHex)
import Prelude hiding (writeFile)
import System.IO (Handle)

#define PACKED ByteString

#include "Heddle/Packed/Builder.inc"

instance IsString Builder where
  fromString = stringUtf8

toLazyByteString :: Builder -> Lazy.ByteString
toLazyByteString = build

hPutBuilder :: Handle -> Builder -> IO ()
hPutBuilder handle = Lazy.hPut handle . build

byteString, byteStringHex :: Strict.ByteString -> Builder
byteString = fromPiece
byteStringHex = foldMap word8HexFixed . Strict.unpack

lazyByteString, lazyByteStringHex :: Lazy.ByteString -> Builder
lazyByteString = fromPieces
lazyByteStringHex = foldMap byteStringHex . Lazy.toChunks

char7, char8, charUtf8 :: Char -> Builder
char7 char = lowByte (ord char .&. 127)
char8 char = lowByte (ord char)
charUtf8 char = if ord char < 128 then char8 char else stringUtf8 [char]

-- | A window on a table, so that nothing is packed.
lowByte :: Int -> Builder
lowByte number = fromPiece (Strict.take 1 (Strict.drop (number .&. 255) everyByte))

everyByte :: Strict.ByteString
everyByte = Strict.pack [0 .. 255]

string7, string8, stringUtf8 :: String -> Builder
string7 = string8 . map (\char -> chr (ord char `rem` 128))
string8 = fromPiece . Char8.pack
stringUtf8 = fromPiece . encodeUtf8 . fromString

-- * Binary numbers

bigEndian, littleEndian :: Integral a => Int -> a -> Builder
bigEndian count = fromPiece . Strict.pack . reverse . lowBytes count
littleEndian count = fromPiece . Strict.pack . lowBytes count

lowBytes :: Integral a => Int -> a -> [Word8]
lowBytes count number = [fromIntegral (toInteger number `shiftR` (8 * position)) | position <- [0 .. count - 1]]

int8 :: Int8 -> Builder
int8 = littleEndian 1

int16BE, int16LE, int16Dec :: Int16 -> Builder
int16BE = bigEndian 2
int16LE = littleEndian 2
int16Dec = shown

int32BE, int32LE, int32Dec :: Int32 -> Builder
int32BE = bigEndian 4
int32LE = littleEndian 4
int32Dec = shown

int64BE, int64LE, int64Dec :: Int64 -> Builder
int64BE = bigEndian 8
int64LE = littleEndian 8
int64Dec = shown

word8, word8Dec, word8Hex, word8HexFixed :: Word8 -> Builder
word8 = lowByte . fromIntegral
word8Dec = shown
word8Hex = hexadecimal
word8HexFixed byte = hexadecimal (byte `quot` 16) <> hexadecimal (byte `rem` 16)

word16BE, word16LE, word16Dec, word16Hex, word16HexFixed :: Word16 -> Builder
word16BE = bigEndian 2
word16LE = littleEndian 2
word16Dec = shown
word16Hex = hexadecimal
word16HexFixed = foldMap word8HexFixed . reverse . lowBytes 2

word32BE, word32LE, word32Dec, word32Hex, word32HexFixed :: Word32 -> Builder
word32BE = bigEndian 4
word32LE = littleEndian 4
word32Dec = shown
word32Hex = hexadecimal
word32HexFixed = foldMap word8HexFixed . reverse . lowBytes 4

word64BE, word64LE, word64Dec, word64Hex, word64HexFixed :: Word64 -> Builder
word64BE = bigEndian 8
word64LE = littleEndian 8
word64Dec = shown
word64Hex = hexadecimal
word64HexFixed = foldMap word8HexFixed . reverse . lowBytes 8

shown :: Show a => a -> Builder
shown = string8 . show

hexadecimal :: Integral a => a -> Builder
hexadecimal number = string8 (showHex (toInteger number) "")

intDec :: Int -> Builder
intDec = shown

int8Dec :: Int8 -> Builder
int8Dec = shown

integerDec :: Integer -> Builder
integerDec = shown

wordDec, wordHex :: Word -> Builder
wordDec = shown
wordHex = hexadecimal

floatBE, floatLE, floatDec :: Float -> Builder
floatBE = word32BE . castFloatToWord32
floatLE = word32LE . castFloatToWord32
floatDec = shown

doubleBE, doubleLE, doubleDec :: Double -> Builder
doubleBE = word64BE . castDoubleToWord64
doubleLE = word64LE . castDoubleToWord64
doubleDec = shown

writeFile :: FilePath -> Builder -> IO ()
writeFile path = Lazy.writeFile path . build
