-- Text encodings, byte-order marks and the ends of lines.
import Control.Monad
import Numeric (showHex)
import Probe
import System.IO

writing :: (Handle -> IO ()) -> String -> IO String
writing prepare text = do
  withFile "a" WriteMode (\h -> prepare h >> hPutStr h text)
  unwords . map ((`showHex` "") . fromEnum) <$> withBinaryFile "a" ReadMode hGetContents'

reading :: (Handle -> IO ()) -> (Handle -> IO a) -> String -> IO a
reading prepare use bytes = withBinaryFile "a" WriteMode (`hPutStr` bytes) >> withFile "a" ReadMode (\h -> prepare h >> use h)

main :: IO ()
main = do
  forM_ [utf8, utf8_bom, char8, utf16, utf16be, utf16le, utf32, utf32be, utf32le] $ \encoding -> do
    let set h = hSetEncoding h encoding
    attempt (show encoding) (writing set "a\233\n\8364\128512")
    attempt "  read" (withFile "a" ReadMode (\h -> set h >> (,,,) <$> hLookAhead h <*> hGetLine h <*> hGetEncoding h <*> hGetContents' h))
    attempt "  twice" (withFile "a" ReadMode (\h -> set h >> replicateM 2 (hGetChar h <* hSeek h AbsoluteSeek 0)))
  attempt "latin1" (writing (`hSetEncoding` latin1) "a\233")
  attempt "little end first" (reading (`hSetEncoding` utf16) hGetContents' "\255\254a\0")
  attempt "no mark" (mapM (\encoding -> reading (`hSetEncoding` encoding) hGetContents' "\0\0\0a") [utf8_bom, utf16, utf32])
  attempt "a mark is text" (reading (const (return ())) hGetLine "\239\187\191a")
  attempt "invalid" (reading (const (return ())) hGetLine "\255\n")
  attempt "names" (mapM mkTextEncoding ["UTF-8", "utf8", "UTF-16LE"])
  attempt "binary" (withBinaryFile "a" ReadMode hGetEncoding)
  forM_ [noNewlineTranslation, universalNewlineMode, NewlineMode CRLF CRLF] $ \mode -> do
    let set h = hSetNewlineMode h mode
    attempt (show mode) (writing set "a\nb\r\n")
    forM_ [hGetContents', hGetLine, replicateM 3 . hGetChar] (\use -> attempt "  read" (reading set use "a\r\nb\rc\r\r\nd\r"))
