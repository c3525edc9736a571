{-# LANGUAGE DeriveGeneric #-}
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy.Char8 as LazyBytes
import qualified Data.ByteString.Short as Short
import Data.Hashable
import qualified Data.Map as Map
import Data.Ratio ((%))
import qualified Data.Text as Text
import qualified Data.Text.Lazy as LazyText
import GHC.Generics (Generic)
import Numeric.Natural (Natural)

data Shape = Dot | Circle Int | Box Int Bool deriving (Eq, Generic)

instance Hashable Shape

main :: IO ()
main = do
  print (hash (7 :: Int), hash 'x', hash "loom", hash (Just True, Left 3 :: Either Int ()))
  print (map hash [0, 1.5, -1e300 :: Double], hash (2.5 :: Float), hash (3 % 4 :: Rational))
  print (map hash [5, -2 ^ 63, 2 ^ 63, -3 ^ 90 :: Integer], map hash [9, 2 ^ 63, 2 ^ 70 :: Natural])
  print (map (hash . Text.pack) ["", "loom", "wëb \x1F9F5"], hash (LazyText.pack "loom"))
  print (hash (Bytes.pack "loom"), hash (LazyBytes.pack "loom"), hash (Short.toShort (Bytes.pack "loom")))
  print (map hash [Dot, Circle 2, Box 2 True], hash (Map.fromList [(1 :: Int, 'a')]), hashWithSalt 1 (hashed 'a'))
