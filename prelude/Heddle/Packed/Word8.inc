-- Byte strings as lists of bytes.

pack :: [Word8] -> ByteString
pack = fromChars . List.map (Char.chr . fromIntegral)

unpack :: ByteString -> [Word8]
unpack = List.map (fromIntegral . Char.ord) . toChars

#include "Heddle/Packed/ByteString.inc"
