{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | "Data.Int", with the constructors that GHC 9.0 gives its types.
module GHC.Int
  ( module Data.Int, Int (.., I#), Int8 (.., I8#), Int16 (.., I16#), Int32 (.., I32#), Int64 (.., I64#)
  ) where

import Data.Int
import Heddle.Unboxed

pattern I8# :: Int# -> Int8
pattern I8# n <- (Int# . fromIntegral -> n) where I8# (Int# n) = fromIntegral n

pattern I16# :: Int# -> Int16
pattern I16# n <- (Int# . fromIntegral -> n) where I16# (Int# n) = fromIntegral n

pattern I32# :: Int# -> Int32
pattern I32# n <- (Int# . fromIntegral -> n) where I32# (Int# n) = fromIntegral n

pattern I64# :: Int# -> Int64
pattern I64# n <- (Int# . fromIntegral -> n) where I64# (Int# n) = fromIntegral n
