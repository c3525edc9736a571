-- Encodings, builders and readers of text and bytes.
import qualified Data.ByteString as Bytes
import Data.ByteString.Builder
import qualified Data.Text as Text
import Data.Text.Encoding
import Data.Text.Encoding.Error (lenientDecode)
import qualified Data.Text.Lazy.Builder as Builder
import Data.Text.Lazy.Builder.RealFloat
import Probe

main :: IO ()
main = do
  let wide chars = Text.pack (chars ++ "\955\8364\128512")
      roundTrip encode decode chars = let bytes = encode (wide chars) in (bytes, decode bytes)
  probe "UTF-8" (roundTrip encodeUtf8 decodeUtf8)
  probe "UTF-16LE" (roundTrip encodeUtf16LE decodeUtf16LE)
  probe "UTF-16BE" (roundTrip encodeUtf16BE decodeUtf16BE)
  probe "UTF-32LE" (roundTrip encodeUtf32LE decodeUtf32LE)
  probe "UTF-32BE" (roundTrip encodeUtf32BE decodeUtf32BE)
  probe "lenient" (decodeUtf8With lenientDecode . Bytes.pack)
  probe "surrogates" (Text.pack . (: "\55296\57343"))
  probe "fixed hexadecimal" (\n -> toLazyByteString (word16HexFixed (fromInteger n) <> word32HexFixed (fromInteger n) <> word64HexFixed (fromInteger n)))
  probe "floating bits" (\x -> toLazyByteString (doubleBE x <> floatLE (realToFrac x)))
  probe "realFloat" (Builder.toLazyText . realFloat . (* (1000 :: Double)))
  probe "formatRealFloat" (\x -> [Builder.toLazyText (formatRealFloat format (Just 2) (x :: Double)) | format <- [Exponent ..]])
