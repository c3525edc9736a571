{-# LANGUAGE CPP #-}
-- | Lazy lists of packed chunks of bytes, seen as Latin-1 characters.
module Data.ByteString.Lazy.Char8
  ( module Data.ByteString.Lazy.Char8, module Heddle.ByteString.Lazy.Common
  , {-# YIELDING #-} indexMaybe, (!?), packZipWith, readNatural, readInt64, readWord
  , initsNE, tailsNE, readInt8, readInt16, readInt32, readWord8, readWord16, readWord32, readWord64
  ) where

import qualified Data.ByteString.Char8 as Strict
import qualified Data.Char as Char
import Data.Int
import qualified Data.List as List
import Data.List.NonEmpty (NonEmpty (..))
import Data.Word
import Heddle.ByteString.Lazy
import Heddle.ByteString.Lazy.Common
import Heddle.Packed.Digits (readSigned, readWithin)
import Heddle.Packed.Prelude
import Heddle.Packed.Slice (Separator (..))
import Numeric.Natural (Natural)
import Prelude ()
import System.IO (Handle, stdout)

infixr 5 `cons'`

#define PACKED ByteString
#define ELEMENT Char
#define TO_CHAR id
#define SIZE Int64

#include "Heddle/Packed/LazyElements.inc"
#include "Heddle/Packed/Char8.inc"
