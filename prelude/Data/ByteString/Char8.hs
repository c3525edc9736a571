{-# LANGUAGE BangPatterns, CPP #-}
-- | Packed bytes, seen as Latin-1 characters.
module Data.ByteString.Char8
  ( module Data.ByteString.Char8, module Heddle.ByteString.Common
  , {-# YIELDING #-} indexMaybe, (!?), packZipWith, readNatural, readInt64, readWord, Lazy.toStrict, Lazy.fromStrict
  , initsNE, tailsNE, readInt8, readInt16, readInt32, readWord8, readWord16, readWord32, readWord64
  ) where

import qualified Data.Char as Char
import Data.Int
import qualified Data.List as List
import Data.List.NonEmpty (NonEmpty (..))
import Data.Word
import Heddle.ByteString
import Heddle.ByteString.Common
import qualified Heddle.ByteString.Lazy.Common as Lazy
import Heddle.Packed.Digits (readSigned, readWithin)
import Heddle.Packed.Prelude
import Heddle.Packed.Slice
import Numeric.Natural (Natural)
import Prelude ()
import System.IO (Handle, stdout)

#define PACKED ByteString
#define ELEMENT Char
#define TO_CHAR id
#define SIZE Int
#define FROM_CHAR id

#include "Heddle/Packed/StrictElements.inc"
#include "Heddle/Packed/Char8.inc"
