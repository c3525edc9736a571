-- | Moving bytes between a handle and a block.
module Heddle.IO.Buffer (hGetBuf, hGetBufSome, hPutBuf) where

import Control.Monad (forM_)
import Data.Char (chr, ord)
import Heddle.ByteString.Handle
import Heddle.IO.Error (Handle)
import Heddle.Packed.Slice
import Heddle.Pointer

hGetBufSome, hGetBuf :: Handle -> Ptr a -> Int -> IO Int
hGetBufSome handle pointer limit = do
  bytes <- readSlice handle limit
  forM_ (zip [0 ..] (unpackChars 1 bytes)) (\(offset, byte) -> writeByte pointer offset (fromIntegral (ord byte)))
  return (byteCount bytes)
hGetBuf handle pointer@(Ptr block start) wanted = do
  got <- hGetBufSome handle pointer wanted
  if got == 0 || got == wanted then return got else (got +) <$> hGetBuf handle (Ptr block (start + got)) (wanted - got)

hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle pointer size = mapM (readByte pointer) [0 .. size - 1] >>= writeSlice handle . packChars 1 . map (chr . fromIntegral)
