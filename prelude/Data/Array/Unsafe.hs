-- | Conversions after which the original array must not be used.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw) where

import Heddle.Array.Mutable
