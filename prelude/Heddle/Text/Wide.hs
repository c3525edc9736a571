-- | UTF-16 and UTF-32, in both orders of bytes.
module Heddle.Text.Wide
  ( encodeUtf16LE, encodeUtf16BE, encodeUtf32LE, encodeUtf32BE
  , decodeUtf16LE, decodeUtf16BE, decodeUtf32LE, decodeUtf32BE
  ) where

import Control.Exception (throw)
import Data.Char (chr, ord)
import Data.Text.Encoding.Error (UnicodeException (..))
import Heddle.ByteString (ByteString)
import qualified Heddle.ByteString as Bytes
import Heddle.Text

-- | The value of each of a code unit's bytes, in the order in which they are stored.
type Layout = [Int]

encodeUtf16LE, encodeUtf16BE, encodeUtf32LE, encodeUtf32BE :: Text -> ByteString
encodeUtf16LE = store [1, 0x100] . concatMap (surrogates . ord) . toChars
encodeUtf16BE = store [0x100, 1] . concatMap (surrogates . ord) . toChars
encodeUtf32LE = store [1, 0x100, 0x10000, 0x1000000] . map ord . toChars
encodeUtf32BE = store [0x1000000, 0x10000, 0x100, 1] . map ord . toChars

decodeUtf16LE, decodeUtf16BE, decodeUtf32LE, decodeUtf32BE :: ByteString -> Text
decodeUtf16LE = decode "UTF-16LE" joinSurrogates [1, 0x100]
decodeUtf16BE = decode "UTF-16BE" joinSurrogates [0x100, 1]
decodeUtf32LE = decode "UTF-32LE" id [1, 0x100, 0x10000, 0x1000000]
decodeUtf32BE = decode "UTF-32BE" id [0x1000000, 0x10000, 0x100, 1]

store :: Layout -> [Int] -> ByteString
store layout units = Bytes.fromChars [chr (unit `quot` place `rem` 0x100) | unit <- units, place <- layout]

decode :: String -> ([Int] -> [Int]) -> Layout -> ByteString -> Text
decode name joinUnits layout = fromChars . map character . joinUnits . units . map ord . Bytes.toChars
  where
    units [] = []
    units bytes = case splitAt (length layout) bytes of
      (unit, rest) -> if length unit < length layout then invalid else sum (zipWith (*) layout unit) : units rest
    character code = if code > 0x10ffff || code `quot` 0x800 == 0xd800 `quot` 0x800 then invalid else chr code
    invalid :: a
    invalid = throw (DecodeError ("Invalid " ++ name ++ " stream") Nothing)

surrogates :: Int -> [Int]
surrogates code
  | code < 0x10000 = [code]
  | otherwise = case (code - 0x10000) `quotRem` 0x400 of (high, low) -> [0xd800 + high, 0xdc00 + low]

joinSurrogates :: [Int] -> [Int]
joinSurrogates (high : low : rest)
  | high >= 0xd800 && high < 0xdc00 && low >= 0xdc00 && low < 0xe000 =
      0x10000 + (high - 0xd800) * 0x400 + low - 0xdc00 : joinSurrogates rest
joinSurrogates (unit : rest) = unit : joinSurrogates rest
joinSurrogates [] = []
