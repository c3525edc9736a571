-- | The default encoding of new handles, which in heddle is always UTF-8.
module GHC.IO.Encoding (TextEncoding, utf8, latin1, char8, mkTextEncoding, getLocaleEncoding, setLocaleEncoding) where

import Heddle.IO.Error
import System.IO

getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = return localeEncoding

setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding encoding
  | show encoding == show localeEncoding = return ()
  | otherwise = ioError (IOError Nothing UnsupportedOperation "setLocaleEncoding" "use hSetEncoding on each handle" Nothing Nothing)
