{-# LANGUAGE CPP #-}
-- | Reading and writing strict text.
module Data.Text.IO where

import Control.Exception (bracket)
import qualified Data.ByteString as Bytes
import Data.Text (Text, pack, snoc)
import Data.Text.Encoding (decodeUtf8, encodeUtf8)
import Heddle.Packed.Prelude
import Heddle.Text.Unicode (requireUtf8)
import Prelude ()
import qualified System.IO
import System.IO (Handle, IOMode (..), hClose, openFile, stdin, stdout)

#define PACKED Text
#define OPEN openFile

hGetContents :: Handle -> IO Text
hGetContents handle = Bytes.hGetContents handle >>= \bytes -> requireUtf8 handle bytes >> (return $! decodeUtf8 bytes)

#include "Heddle/Packed/TextFiles.inc"
