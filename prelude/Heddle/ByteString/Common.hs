{-# LANGUAGE CPP #-}
-- | What strict byte strings offer both as bytes and as characters.
module Heddle.ByteString.Common (ByteString, module Heddle.ByteString.Common) where

import Control.Exception (bracket)
import qualified Data.List as List
import Heddle.ByteString
import Heddle.ByteString.Handle
import Heddle.Packed.Prelude
import Heddle.Packed.Slice
import Prelude ()
import System.IO (Handle, IOMode (..), hClose, openBinaryFile, stdin, stdout)

#define PACKED ByteString
#define SIZE Int
#define OPEN openBinaryFile

sort :: ByteString -> ByteString
sort (Packed slice) = Packed (whole (sortSlice slice))

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle (Packed slice) = writeSlice handle slice
hPutStr = hPut

-- | 'hGetSome' waits only for the first byte, and 'hGet' for all of them or the end of the input.
hGet, hGetSome :: Handle -> Int -> IO ByteString
hGetSome handle limit = if limit == 0 then return empty else Packed <$> readSlice handle limit
hGet handle = go []
  where
    go pieces missing = hGetSome handle missing >>= \piece ->
      if null piece then return $! concat (List.reverse pieces) else go (piece : pieces) (missing - length piece)

hGetContents, hGetLine :: Handle -> IO ByteString
hGetContents handle = hGet handle maxBound <* hClose handle
hGetLine handle = Packed <$> readLineSlice handle

getLine :: IO ByteString
getLine = hGetLine stdin

#include "Heddle/Packed/StrictStructure.inc"
#include "Heddle/Packed/Files.inc"
