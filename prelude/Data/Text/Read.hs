{-# LANGUAGE CPP #-}
-- | Reading numbers from the front of strict text.
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Bifunctor (first)
import Data.Char (digitToInt, isDigit, isHexDigit)
import Data.Ratio ((%))
import Data.Text (Text)
import qualified Data.Text as Text

#include "Heddle/Packed/Read.inc"
