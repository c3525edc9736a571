-- | The types of C's strings.
module Foreign.C.String (CString, CStringLen, castCharToCChar, castCCharToChar) where

import Data.Char (chr, ord)
import Foreign.C.Types (CChar)
import Foreign.Ptr (Ptr)

type CString = Ptr CChar

type CStringLen = (Ptr CChar, Int)

castCharToCChar :: Char -> CChar
castCharToCChar = fromIntegral . ord

castCCharToChar :: CChar -> Char
castCCharToChar byte = chr (fromIntegral byte `mod` 256)
