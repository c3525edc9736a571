-- | How a handle turns characters, and the ends of lines, into bytes.
module Heddle.IO.Encoding
  ( TextEncoding, hSetEncoding, hGetEncoding, hSetBinaryMode, mkTextEncoding, localeEncoding
  , utf8, utf8_bom, latin1, char8, utf16, utf16be, utf16le, utf32, utf32be, utf32le
  , Newline (..), NewlineMode (..), hSetNewlineMode, nativeNewline, nativeNewlineMode, noNewlineTranslation, universalNewlineMode
  ) where

import Heddle.Char (toUpper)
import Heddle.IO.Error
import Heddle.IO.Setting

-- | In the order of @Encoding@ in the runtime.
data TextEncoding
  = Utf8 | Latin1 | Char8 | Binary | Utf16Be | Utf16Le | Utf32Be | Utf32Le | Utf8Marked | Utf16Marked | Utf32Marked
  deriving (Enum)

instance Show TextEncoding where
  show encoding =
    words "UTF-8 ISO-8859-1 ISO-8859-1 ISO-8859-1 UTF-16BE UTF16-LE UTF-32BE UTF-32LE UTF-8BOM UTF-16 UTF-32" !! fromEnum encoding

localeEncoding, utf8, utf8_bom, latin1, char8, utf16, utf16be, utf16le, utf32, utf32be, utf32le :: TextEncoding
localeEncoding = Utf8
utf8 = Utf8
utf8_bom = Utf8Marked
latin1 = Latin1
char8 = Char8
utf16 = Utf16Marked
utf16be = Utf16Be
utf16le = Utf16Le
utf32 = Utf32Marked
utf32be = Utf32Be
utf32le = Utf32Le

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = maybe (ioError unknown) return (lookup (plain name) known)
  where
    plain = map toUpper . filter (/= '-') . takeWhile (/= '/')
    known = ("LATIN1", Latin1) : ("CHAR8", Char8) : [(plain (show encoding), encoding) | encoding <- [Utf8 ..]]
    unknown = IOError Nothing NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name) Nothing Nothing

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle = setSetting "hSetEncoding" Encoding handle . fromEnum

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = getSetting "hGetEncoding" Encoding handle >>= \number -> case toEnum number of
  Binary -> return Nothing
  encoding -> return (Just encoding)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle isBinary = do
  setSetting "hSetBinaryMode" Encoding handle (fromEnum (if isBinary then Binary else localeEncoding))
  hSetNewlineMode handle noNewlineTranslation

data Newline = LF | CRLF
  deriving (Eq, Ord, Read, Show)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
  deriving (Eq, Ord, Read, Show)

nativeNewline :: Newline
nativeNewline = LF

nativeNewlineMode, noNewlineTranslation, universalNewlineMode :: NewlineMode
nativeNewlineMode = NewlineMode nativeNewline nativeNewline
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF nativeNewline

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) =
  setSetting "hSetNewlineMode" Newlines handle (fromEnum (input == CRLF) + 2 * fromEnum (output == CRLF))
