{-# LANGUAGE BangPatterns, CPP #-}
-- | Packed bytes.
module Data.ByteString
  ( module Data.ByteString, module Heddle.ByteString.Common
  , {-# YIELDING #-} indexMaybe, (!?), packZipWith, StrictByteString, Lazy.toStrict, Lazy.fromStrict
  , initsNE, tailsNE, isValidUtf8
  ) where

import qualified Data.Char as Char
import qualified Data.List as List
import Data.List.NonEmpty (NonEmpty (..))
import Data.Text.Encoding (decodeUtf8')
import Heddle.ByteString
import Heddle.ByteString.Common
import qualified Heddle.ByteString.Lazy.Common as Lazy
import Heddle.Packed.Prelude
import Heddle.Packed.Slice
import Prelude ()

#define PACKED ByteString
#define ELEMENT Word8
#define TO_CHAR (Char.chr . fromIntegral)
#define SIZE Int
#define FROM_CHAR (fromIntegral . Char.ord)

#include "Heddle/Packed/StrictElements.inc"
#include "Heddle/Packed/Word8.inc"

putStrLn :: ByteString -> IO ()
putStrLn line = putStr (snoc line 10)

type StrictByteString = ByteString

isValidUtf8 :: ByteString -> Bool
isValidUtf8 = either (const False) (const True) . decodeUtf8'
