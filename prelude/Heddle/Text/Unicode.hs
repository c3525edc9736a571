-- | The primitives that know about Unicode: changing case, and UTF-8.
module Heddle.Text.Unicode (upperCase, lowerCase, toUtf8, fromUtf8, validUtf8Length, requireUtf8) where

import Control.Monad (when)
import Heddle.ByteString (ByteString (..))
import Heddle.IO.Error (Handle, IOErrorType (InvalidArgument))
import Heddle.Packed.Slice
import System.IO.Error (ioeSetErrorString, mkIOError)

foreign import prim "textUpperCase" upperCase :: Slice -> Bytes
foreign import prim "textLowerCase" lowerCase :: Slice -> Bytes
foreign import prim "textToUtf8" toUtf8 :: Slice -> Bytes

-- | Decodes as far as the bytes are valid, which 'validUtf8Length' tells.
foreign import prim "textFromUtf8" fromUtf8 :: Slice -> Bytes
foreign import prim "validUtf8Length" validUtf8Length :: Slice -> Int

-- | Fails as reading these bytes from the handle as a 'String' would.
requireUtf8 :: Handle -> ByteString -> IO ()
requireUtf8 handle (Packed slice) = when (validUtf8Length slice < byteCount slice) $
  ioError (mkIOError InvalidArgument "hGetContents" (Just handle) Nothing `ioeSetErrorString` "invalid byte sequence")
