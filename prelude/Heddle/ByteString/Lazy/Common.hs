{-# LANGUAGE BangPatterns, CPP #-}
-- | What lazy byte strings offer both as bytes and as characters.
module Heddle.ByteString.Lazy.Common (ByteString, module Heddle.ByteString.Lazy.Common) where

import Control.Exception (bracket)
import qualified Data.List as List
import qualified Heddle.ByteString.Common as Strict
import Heddle.ByteString.Lazy
import Heddle.Packed.Prelude
import Prelude ()
import System.IO (Handle, IOMode (..), hClose, openBinaryFile, stdin, stdout)
import System.IO.Unsafe (unsafeInterleaveIO)

#define PACKED ByteString
#define SIZE Int64
#define OPEN openBinaryFile

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle = mapM_ (Strict.hPut handle) . toChunks
hPutStr = hPut

hGet :: Handle -> Int -> IO ByteString
hGet handle count = fromStrict <$> Strict.hGet handle count

-- | Reads each chunk when it is needed, and closes the handle after the last.
hGetContents :: Handle -> IO ByteString
hGetContents handle = Chunks <$> remainder
  where
    remainder = unsafeInterleaveIO $ Strict.hGetSome handle 32768 >>= \chunk ->
      if Strict.null chunk then [] <$ hClose handle else (chunk :) <$> remainder

#include "Heddle/Packed/LazyStructure.inc"
#include "Heddle/Packed/Files.inc"
