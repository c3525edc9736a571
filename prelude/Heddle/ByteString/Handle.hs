-- | Moving bytes through a handle with no encoding.
module Heddle.ByteString.Handle (writeSlice, readSlice, readLineSlice) where

import Heddle.Driver (disregard)
import Heddle.IO.Error (Handle (..), Reply, onHandle)
import Heddle.IO.Handle (awaiting)
import Heddle.Packed.Slice

foreign import prim "writeBytes" primWriteBytes :: Int -> Bytes -> IO (Reply ())
foreign import prim "readBytes" primReadBytes :: Int -> Int -> IO (Reply Bytes)
foreign import prim "readLineBytes" primReadLineBytes :: Int -> IO (Reply Bytes)

writeSlice :: Handle -> Slice -> IO ()
writeSlice handle text = disregard (handleNumber handle) text >>= \slice ->
  onHandle "hPutBuf" handle (\number -> primWriteBytes number (sliceBytes (compact slice)))

-- | At most so many bytes, and none only at the end of the input.
readSlice :: Handle -> Int -> IO Slice
readSlice handle limit
  | limit < 0 = ioError (userError ("hGet: illegal ByteString size " ++ showsPrec 9 limit ""))
  | otherwise = whole <$> awaiting "hGetBuf" handle (`primReadBytes` limit)

readLineSlice :: Handle -> IO Slice
readLineSlice handle = whole <$> awaiting "Data.ByteString.hGetLine" handle primReadLineBytes
