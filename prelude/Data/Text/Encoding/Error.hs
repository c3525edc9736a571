-- | What to do about bytes that are not valid text.
module Data.Text.Encoding.Error
  (UnicodeException (..), OnError, OnDecodeError, strictDecode, lenientDecode, ignore, replace) where

import Control.Exception (Exception, throw)
import Data.Word (Word8)
import Numeric (showHex)

data UnicodeException = DecodeError String (Maybe Word8) deriving Eq

instance Show UnicodeException where
  show (DecodeError description culprit) = "Cannot decode " ++ maybe "input" showByte culprit ++ ": " ++ description
    where showByte byte = "byte '\\x" ++ showHex byte "'"

instance Exception UnicodeException

-- | From a description of the fault and its culprit, what to put in its place.
type OnError a b = String -> Maybe a -> Maybe b

type OnDecodeError = OnError Word8 Char

strictDecode, lenientDecode :: OnDecodeError
strictDecode description culprit = throw (DecodeError description culprit)
lenientDecode = replace '\xfffd'

ignore :: OnError a b
ignore _ _ = Nothing

replace :: b -> OnError a b
replace substitute _ _ = Just substitute
