-- Writing numbers with a builder and reading them back, as a contest program would.
import qualified Data.ByteString.Builder as Builder
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy as Lazy
import Data.Maybe (mapMaybe)

main :: IO ()
main = do
  let number n = Builder.intDec (n * 7919 `mod` 1000003) <> Builder.char7 (if n `mod` 10 == 0 then '\n' else ' ')
      input = Lazy.toStrict (Builder.toLazyByteString (foldMap number [1 .. 500000]))
  print (sum [sum (map fst (mapMaybe Bytes.readInt (Bytes.words line))) | line <- Bytes.lines input])
  print (Bytes.count '7' input, length (Bytes.split ' ' input), Bytes.take 3 (Bytes.reverse input), Bytes.last (Bytes.sort input))
