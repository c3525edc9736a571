{-# LANGUAGE CPP #-}
-- | Lazy lists of packed chunks of bytes.
module Data.ByteString.Lazy
  ( module Data.ByteString.Lazy, module Heddle.ByteString.Lazy.Common
  , {-# YIELDING #-} indexMaybe, (!?), packZipWith, LazyByteString, compareLength
  , initsNE, tailsNE
  ) where

import qualified Data.ByteString as Strict
import qualified Data.Char as Char
import qualified Data.List as List
import Data.List.NonEmpty (NonEmpty (..))
import Heddle.ByteString.Lazy
import Heddle.ByteString.Lazy.Common
import Heddle.Packed.Prelude
import Heddle.Packed.Slice (Separator (..))
import Prelude ()

infixr 5 `cons'`

#define PACKED ByteString
#define ELEMENT Word8
#define TO_CHAR (Char.chr . fromIntegral)
#define SIZE Int64

#include "Heddle/Packed/LazyElements.inc"
#include "Heddle/Packed/Word8.inc"

type LazyByteString = ByteString

compareLength :: ByteString -> Int64 -> Ordering
compareLength string size = if null (drop size string) then compare (length string) size else GT
