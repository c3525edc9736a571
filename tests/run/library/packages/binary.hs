{-# LANGUAGE DeriveGeneric #-}
import Data.Binary
import Data.Binary.Get
import Data.Binary.Put
import qualified Data.ByteString.Lazy as Lazy
import qualified Data.Map as Map
import qualified Data.Text as Text
import GHC.Generics (Generic)

data Shape = Dot | Circle Double | Path [(Int, Char)] | Named Text.Text (Maybe Shape) deriving (Eq, Show, Generic)

instance Binary Shape

trip :: (Binary a, Eq a) => a -> IO ()
trip value = print (Lazy.unpack (encode value), decode (encode value) == value)

main :: IO ()
main = do
  mapM_ trip [Dot, Circle 1.5, Path [(-1, 'é')], Named (Text.pack "λ") (Just Dot)]
  mapM_ trip [0, -2 ^ 31, 2 ^ 31, -3 ^ 50 :: Integer]
  trip (Map.fromList [(True, Left GT), (False, Right (2.5 :: Float, 7 :: Word16))])
  let bytes = runPut (putWord16le 258 >> putInt32be (-2) >> putDoublebe 0.5)
  print (runGet ((,,) <$> lookAhead getWord16be <* skip 2 <*> isolate 4 getInt32be <*> getDoublebe) bytes)
  print (runGetOrFail (skip 12 >> label "the end" getWord32le) bytes)
