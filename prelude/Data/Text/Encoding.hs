-- | Converting between strict text and its bytes.
module Data.Text.Encoding
  ( encodeUtf8, decodeUtf8, decodeUtf8', decodeUtf8With, decodeLatin1, decodeASCII, module Heddle.Text.Wide
  , {-# YIELDING #-} decodeUtf8Lenient
  , decodeASCII'
  ) where

import Data.Char (ord)
import Data.Maybe (maybeToList)
import Data.Text.Encoding.Error
import Data.Word (Word8)
import Heddle.ByteString (ByteString)
import qualified Heddle.ByteString as Bytes
import Heddle.Packed.Slice
import Heddle.Text
import Heddle.Text.Unicode
import Heddle.Text.Wide

encodeUtf8 :: Text -> ByteString
encodeUtf8 (Packed slice) = Bytes.Packed (whole (toUtf8 slice))

decodeUtf8, decodeASCII, decodeLatin1 :: ByteString -> Text
decodeUtf8 = decodeUtf8With strictDecode
decodeASCII = decodeUtf8
decodeLatin1 = fromChars . Bytes.toChars

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' (Bytes.Packed slice) = case decodeValid slice of
  (text, Nothing) -> Right text
  (_, Just (culprit, _)) -> Left (DecodeError invalidStream (Just culprit))

decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With onError (Bytes.Packed bytes) = mconcat (pieces bytes)
  where
    pieces slice = case decodeValid slice of
      (text, Nothing) -> [text]
      (text, Just (culprit, rest)) -> text : fromChars (maybeToList (onError invalidStream (Just culprit))) : pieces rest

-- | The text up to the first bad byte; then that byte and what follows it.
decodeValid :: Slice -> (Text, Maybe (Word8, Slice))
decodeValid slice = (Packed (whole (fromUtf8 slice)), if valid == byteCount slice then Nothing else Just failure)
  where
    valid = validUtf8Length slice
    failure = (fromIntegral (ord (charAt 1 slice valid)), dropBytes (valid + 1) slice)

invalidStream :: String
invalidStream = "Data.Text.Internal.Encoding.decodeUtf8: Invalid UTF-8 stream"

decodeUtf8Lenient :: ByteString -> Text
decodeUtf8Lenient = decodeUtf8With lenientDecode

decodeASCII' :: ByteString -> Maybe Text
decodeASCII' bytes = if all ((< 128) . ord) (Bytes.toChars bytes) then Just (decodeLatin1 bytes) else Nothing
