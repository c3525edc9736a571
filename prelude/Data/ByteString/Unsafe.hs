-- | The unchecked operations of "Data.ByteString". Here they check their arguments all the same.
module Data.ByteString.Unsafe (module Data.ByteString.Unsafe, {-# YIELDING #-} unsafeUseAsCStringLen) where

import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import Data.Word (Word8)
import Foreign.C.String (CStringLen)
import Heddle.Pointer (Block (ReadOnly), Ptr (..))

unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead = Bytes.head
unsafeLast = Bytes.last

unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail = Bytes.tail
unsafeInit = Bytes.init

unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex = Bytes.index

unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake = Bytes.take
unsafeDrop = Bytes.drop

-- | The pointer cannot be written through.
unsafeUseAsCStringLen :: ByteString -> (CStringLen -> IO a) -> IO a
unsafeUseAsCStringLen bytes use = use (Ptr (ReadOnly size (Bytes.index bytes)) 0, size)
  where
    size = Bytes.length bytes
