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
