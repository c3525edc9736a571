{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | A text as text 1.2 holds it: an array of UTF-16, an offset and a length. Here each view is a copy.
module Data.Text.Internal (Text (Text), text, empty) where

import qualified Data.ByteString as Bytes
import Data.Char (ord)
import Data.Text (Text, empty, unpack)
import Data.Text.Array
import Data.Text.Encoding (decodeUtf16LE)
import Heddle.ByteArray

pattern Text :: Array -> Int -> Int -> Text
pattern Text units start count <- (inUtf16 -> (units, start, count)) where Text = text
{-# COMPLETE Text #-}

text :: Array -> Int -> Int -> Text
text (Array bytes) start count = decodeUtf16LE (Bytes.pack (map (byteAt bytes) [2 * start .. 2 * (start + count) - 1]))

inUtf16 :: Text -> (Array, Int, Int)
inUtf16 string = (Array (fromBytes (concatMap bytesOf units)), 0, length units)
  where
    units = concatMap (unitsOf . ord) (unpack string)
    unitsOf code = if code < 0x10000 then [code] else [0xD7C0 + code `quot` 1024, 0xDC00 + code `rem` 1024]
    bytesOf unit = [fromIntegral unit, fromIntegral (unit `quot` 256)]
