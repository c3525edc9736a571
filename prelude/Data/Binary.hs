{-# LANGUAGE CPP, DefaultSignatures, FlexibleContexts, ScopedTypeVariables, TypeOperators #-}

-- | Values as bytes, in the format of the package binary.
module Data.Binary
  ( Binary (..), Get, Put, getWord8, putWord8, encode, decode, decodeOrFail, encodeFile, decodeFile, module Data.Word
  ) where

import Control.Monad (replicateM)
import Data.Binary.Get
import Data.Binary.Put
import Data.Bits (countLeadingZeros, complement)
import qualified Data.ByteString as Strict
import qualified Data.ByteString.Lazy as Lazy
import Data.Foldable (toList)
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty, nonEmpty)
import qualified Data.Map as Map
import Data.Ratio (Ratio, denominator, numerator, (%))
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import qualified Data.Text as Text
import Data.Text.Encoding (decodeUtf8', encodeUtf8)
import Data.Word
import GHC.Generics

class Binary t where
  put :: t -> Put
  get :: Get t
  putList :: [t] -> Put
  default put :: (Generic t, Fields (Rep t)) => t -> Put
  put = putFields . from
  default get :: (Generic t, Fields (Rep t)) => Get t
  get = to <$> getFields
  putList values = put (length values) >> mapM_ put values

encode :: Binary a => a -> Lazy.ByteString
encode = runPut . put

decode :: Binary a => Lazy.ByteString -> a
decode = runGet get

decodeOrFail :: Binary a => Lazy.ByteString -> Either (Lazy.ByteString, ByteOffset, String) (Lazy.ByteString, ByteOffset, a)
decodeOrFail = runGetOrFail get

encodeFile :: Binary a => FilePath -> a -> IO ()
encodeFile path = Lazy.writeFile path . encode

decodeFile :: Binary a => FilePath -> IO a
decodeFile path = Strict.readFile path >>= \bytes -> return $! decode (Lazy.fromStrict bytes)

#define AS(TYPE, TO, FROM) instance Binary TYPE where { put = put . (TO); get = fmap (FROM) get }
#define FIXED(TYPE, PUT, GET) instance Binary TYPE where { put = PUT; get = GET }

FIXED(Word8, putWord8, getWord8)
FIXED(Word16, putWord16be, getWord16be)
FIXED(Word32, putWord32be, getWord32be)
FIXED(Word64, putWord64be, getWord64be)
FIXED(Word, putWord64be . fromIntegral, fromIntegral <$> getWord64be)
FIXED(Int8, putInt8, getInt8)
FIXED(Int16, putInt16be, getInt16be)
FIXED(Int32, putInt32be, getInt32be)
FIXED(Int64, putInt64be, getInt64be)
FIXED(Int, putInt64be . fromIntegral, fromIntegral <$> getInt64be)
FIXED((), return, return ())
FIXED(Bool, putTag . fromEnum, getTag (map return [False ..]))
FIXED(Ordering, putTag . fromEnum, getTag (map return [LT ..]))
AS(Double, decodeFloat, uncurry encodeFloat)
AS(Float, decodeFloat, uncurry encodeFloat)
AS(IntSet.IntSet, IntSet.toAscList, IntSet.fromDistinctAscList)
AS(Lazy.ByteString, Lazy.toStrict, Lazy.fromStrict)

putTag :: Int -> Put
putTag = putWord8 . fromIntegral

getTag :: [Get a] -> Get a
getTag readers = getWord8 >>= \tag -> case drop (fromIntegral tag) readers of
  reader : _ -> reader
  [] -> fail "Unknown encoding for constructor"

-- | A small one takes four bytes. Another is its sign, and a list of bytes with the least significant first.
instance Binary Integer where
  put n
    | toInteger (fromInteger n :: Int32) == n = putTag 0 >> putInt32be (fromInteger n)
    | otherwise = putTag 1 >> putInt8 (fromInteger (signum n)) >> put (map fromInteger (digits (abs n)) :: [Word8])
    where
      digits = takeWhile (> 0) . iterate (`quot` 256)
  get = getTag [toInteger <$> getInt32be, (*) <$> fmap toInteger getInt8 <*> fmap fromDigits get]
    where
      fromDigits :: [Word8] -> Integer
      fromDigits = foldr (\digit higher -> toInteger digit + 256 * higher) 0

instance Binary Char where
  put = putCharUtf8
  get = do
    first <- lookAhead getWord8
    getByteString (max 1 (countLeadingZeros (complement first))) >>= fmap Text.head . fromUtf8

fromUtf8 :: Strict.ByteString -> Get Text.Text
fromUtf8 = either (fail . show) return . decodeUtf8'

instance Binary Text.Text where
  put = put . encodeUtf8
  get = get >>= fromUtf8

instance Binary Strict.ByteString where
  put bytes = put (Strict.length bytes) >> putByteString bytes
  get = get >>= getByteString

instance Binary a => Binary [a] where
  put = putList
  get = get >>= \count -> replicateM count get

instance Binary a => Binary (NonEmpty a) where
  put = put . toList
  get = get >>= maybe (fail "NonEmpty is empty!") return . nonEmpty

instance (Binary a, Integral a) => Binary (Ratio a) where
  put ratio = put (numerator ratio, denominator ratio)
  get = (%) <$> get <*> get

instance Binary a => Binary (Set.Set a) where
  put = put . toList
  get = Set.fromDistinctAscList <$> get

instance Binary a => Binary (Seq.Seq a) where
  put = put . toList
  get = Seq.fromList <$> get

instance Binary a => Binary (IntMap.IntMap a) where
  put = put . IntMap.toAscList
  get = IntMap.fromDistinctAscList <$> get

instance (Binary k, Binary a) => Binary (Map.Map k a) where
  put = put . Map.toAscList
  get = Map.fromDistinctAscList <$> get

instance Binary a => Binary (Maybe a)
instance (Binary a, Binary b) => Binary (Either a b)
instance (Binary a, Binary b) => Binary (a, b)
instance (Binary a, Binary b, Binary c) => Binary (a, b, c)
instance (Binary a, Binary b, Binary c, Binary d) => Binary (a, b, c, d)

-- | A generic value is its constructor's number, if its type has several, and then its fields.
class Fields f where
  putFields :: f p -> Put
  getFields :: Get (f p)
  -- | A reader for each constructor.
  choices :: [Get (f p)]
  choices = [getFields]
  -- | The constructor's number, and its fields.
  choice :: f p -> (Int, Put)
  choice value = (0, putFields value)

instance Fields U1 where
  putFields U1 = return ()
  getFields = return U1

instance Binary a => Fields (K1 i a) where
  putFields = put . unK1
  getFields = K1 <$> get

instance Fields f => Fields (M1 i meta f) where
  putFields = putFields . unM1
  getFields = M1 <$> getFields

instance (Fields f, Fields g) => Fields (f :*: g) where
  putFields (left :*: right) = putFields left >> putFields right
  getFields = (:*:) <$> getFields <*> getFields

instance (Fields f, Fields g) => Fields (f :+: g) where
  putFields value = let (tag, fields) = choice value in putTag tag >> fields
  getFields = getTag choices
  choices = map (fmap L1) choices ++ map (fmap R1) choices
  choice (L1 left) = choice left
  choice (R1 right) = let (tag, fields) = choice right in (length (choices :: [Get (f ())]) + tag, fields)
