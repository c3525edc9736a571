-- | Byte strings that keep no longer one alive.
module Data.ByteString.Short (ShortByteString, toShort, fromShort, pack, unpack, empty, null, length, index) where

import Data.ByteString.Short.Internal
import Prelude ()
