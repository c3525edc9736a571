{-# LANGUAGE CPP #-}
-- | Reading and writing lazy text.
module Data.Text.Lazy.IO where

import Control.Exception (bracket)
import qualified Data.ByteString.Lazy as Bytes
import Data.Text.Lazy (Text, pack, snoc)
import Data.Text.Lazy.Encoding (decodeUtf8, encodeUtf8)
import Heddle.Packed.Prelude
import Prelude ()
import qualified System.IO
import System.IO (Handle, IOMode (..), hClose, openFile, stdin, stdout)

#define PACKED Text
#define OPEN openFile

hGetContents :: Handle -> IO Text
hGetContents handle = decodeUtf8 <$> Bytes.hGetContents handle

#include "Heddle/Packed/TextFiles.inc"
