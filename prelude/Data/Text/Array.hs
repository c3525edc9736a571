{-# LANGUAGE MagicHash #-}

-- | The arrays of UTF-16 that text 1.2 keeps its strings in.
module Data.Text.Array (Array (..), unsafeIndex, toList) where

import Data.Word (Word16)
import Heddle.ByteArray (byteAt)
import Heddle.Unboxed.Array (ByteArray#)

data Array = Array {aBA :: ByteArray#}

unsafeIndex :: Array -> Int -> Word16
unsafeIndex (Array bytes) place = fromIntegral (byteAt bytes (2 * place)) + 256 * fromIntegral (byteAt bytes (2 * place + 1))

toList :: Array -> Int -> Int -> [Word16]
toList units start count = map (unsafeIndex units) [start .. start + count - 1]
