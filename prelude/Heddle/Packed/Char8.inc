-- Byte strings as Latin-1 text.

dropSpace :: ByteString -> ByteString
dropSpace = dropWhile Char.isSpace

readInt :: ByteString -> Maybe (Int, ByteString)
readInt = readSigned uncons

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = readSigned uncons

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle line = hPut handle (snoc line '\n')

putStrLn :: ByteString -> IO ()
putStrLn = hPutStrLn stdout

#include "Heddle/Packed/Lines.inc"
#include "Heddle/Packed/ByteString.inc"

readNatural :: ByteString -> Maybe (Natural, ByteString)
readNatural string = if take 1 string == singleton '-' then Nothing else readSigned uncons string

readInt64 :: ByteString -> Maybe (Int64, ByteString)
readInt64 = readWithin readInteger

readWord :: ByteString -> Maybe (Word, ByteString)
readWord = readWithin readNatural

readInt8 :: ByteString -> Maybe (Int8, ByteString)
readInt8 = readWithin readInteger

readInt16 :: ByteString -> Maybe (Int16, ByteString)
readInt16 = readWithin readInteger

readInt32 :: ByteString -> Maybe (Int32, ByteString)
readInt32 = readWithin readInteger

readWord8 :: ByteString -> Maybe (Word8, ByteString)
readWord8 = readWithin readNatural

readWord16 :: ByteString -> Maybe (Word16, ByteString)
readWord16 = readWithin readNatural

readWord32 :: ByteString -> Maybe (Word32, ByteString)
readWord32 = readWithin readNatural

readWord64 :: ByteString -> Maybe (Word64, ByteString)
readWord64 = readWithin readNatural
