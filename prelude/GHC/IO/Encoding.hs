-- | The default encoding of new handles, which in heddle is always UTF-8.
module GHC.IO.Encoding
  ( TextEncoding, mkTextEncoding, utf8, utf8_bom, latin1, char8, utf16, utf16be, utf16le, utf32, utf32be, utf32le
  , getLocaleEncoding, getFileSystemEncoding, getForeignEncoding, setLocaleEncoding, setFileSystemEncoding, setForeignEncoding
  ) where

import Heddle.IO.Error
import System.IO

getLocaleEncoding, getFileSystemEncoding, getForeignEncoding :: IO TextEncoding
getLocaleEncoding = return localeEncoding
getFileSystemEncoding = getLocaleEncoding
getForeignEncoding = getLocaleEncoding

setLocaleEncoding, setFileSystemEncoding, setForeignEncoding :: TextEncoding -> IO ()
setLocaleEncoding encoding
  | show encoding == show localeEncoding = return ()
  | otherwise = ioError (IOError Nothing UnsupportedOperation "setLocaleEncoding" "use hSetEncoding on each handle" Nothing Nothing)
setFileSystemEncoding = setLocaleEncoding
setForeignEncoding = setLocaleEncoding
