-- Functions that are written between their arguments, whose fixity is easy to overlook.
{-# LANGUAGE OverloadedStrings #-}
import Control.DeepSeq (deepseq)
import Data.Bits
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy.Char8 as Lazy
import qualified Data.Text as Text

main = do
  print ('a' `Bytes.cons` "xyz" `Bytes.index` 1 `Bytes.cons` "c", "a" `Bytes.snoc` "xyz" `Bytes.index` 1 `Bytes.snoc` 'c')
  print ('a' `Lazy.cons'` 'b' `Lazy.cons` "c", 'a' `Text.cons` 'b' `Text.cons` "c")
  print (1 `unsafeShiftL` 2 ^ 3 :: Int, () `deepseq` negate $ 3)
