{-# LANGUAGE CPP #-}
-- | Reading numbers from the front of lazy text.
module Data.Text.Lazy.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Bifunctor (first)
import Data.Char (digitToInt, isDigit, isHexDigit)
import Data.Ratio ((%))
import Data.Text.Lazy (Text)
import qualified Data.Text.Lazy as Text

#include "Heddle/Packed/Read.inc"
