-- | Converting between lazy text and its bytes.
module Data.Text.Lazy.Encoding (encodeUtf8, decodeUtf8, decodeUtf8', decodeUtf8With, decodeLatin1) where

import qualified Data.ByteString as Chunk
import qualified Data.ByteString.Lazy as Bytes
import qualified Data.Text.Encoding as Strict
import Data.Text.Encoding.Error
import Data.Text.Lazy (Text, fromChunks, fromStrict, toChunks)

encodeUtf8 :: Text -> Bytes.ByteString
encodeUtf8 = Bytes.fromChunks . map Strict.encodeUtf8 . toChunks

decodeUtf8, decodeLatin1 :: Bytes.ByteString -> Text
decodeUtf8 = decodeUtf8With strictDecode
decodeLatin1 = fromChunks . map Strict.decodeLatin1 . Bytes.toChunks

decodeUtf8' :: Bytes.ByteString -> Either UnicodeException Text
decodeUtf8' = fmap fromStrict . Strict.decodeUtf8' . Bytes.toStrict

decodeUtf8With :: OnDecodeError -> Bytes.ByteString -> Text
decodeUtf8With onError = fromChunks . map (Strict.decodeUtf8With onError) . realigned . Bytes.toChunks

-- | Moves the cuts so that none falls inside a character: each comes after an ASCII byte or before a lead byte.
realigned :: [Chunk.ByteString] -> [Chunk.ByteString]
realigned [] = []
realigned (chunk : later) = complete : case later of
  [] -> [unfinished]
  next : rest -> realigned (unfinished <> next : rest)
  where
    beforeContinuations = Chunk.dropWhileEnd (\byte -> byte >= 0x80 && byte < 0xc0) chunk
    (complete, unfinished) = case Chunk.unsnoc beforeContinuations of
      Just (earlier, lead) | lead >= 0xc0 -> Chunk.splitAt (Chunk.length earlier) chunk
      _ -> (chunk, Chunk.empty)
