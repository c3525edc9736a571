{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving, MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Short byte strings, and a view of one as an array of bytes. The view is a copy.
module Data.ByteString.Short.Internal
  (ShortByteString (SBS), toShort, fromShort, pack, unpack, empty, null, length, index) where

import Control.DeepSeq (NFData)
import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import Data.String (IsString)
import Data.Word (Word8)
import Heddle.ByteArray
import Heddle.Unboxed.Array (ByteArray#)
import Prelude hiding (length, null)

newtype ShortByteString = Short ByteString
  deriving newtype (Eq, Ord, Show, Read, Semigroup, Monoid, IsString, NFData)

pattern SBS :: ByteArray# -> ShortByteString
pattern SBS bytes <- (fromBytes . unpack -> bytes) where SBS bytes = pack (toBytes bytes)
{-# COMPLETE SBS #-}

toShort :: ByteString -> ShortByteString
toShort = Short . Bytes.copy

fromShort :: ShortByteString -> ByteString
fromShort (Short bytes) = bytes

pack :: [Word8] -> ShortByteString
pack = Short . Bytes.pack

unpack :: ShortByteString -> [Word8]
unpack = Bytes.unpack . fromShort

empty :: ShortByteString
empty = mempty

null :: ShortByteString -> Bool
null = Bytes.null . fromShort

length :: ShortByteString -> Int
length = Bytes.length . fromShort

index :: ShortByteString -> Int -> Word8
index = Bytes.index . fromShort
