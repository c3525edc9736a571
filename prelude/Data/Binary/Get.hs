-- | Reading bytes in a monad, from input that is all at hand or lazy.
module Data.Binary.Get
  ( Get, ByteOffset, runGet, runGetOrFail, skip, isEmpty, bytesRead, isolate, lookAhead, lookAheadM, label
  , getByteString, getLazyByteString, getLazyByteStringNul, getRemainingLazyByteString
  , getWord8, getWord16be, getWord32be, getWord64be, getWord16le, getWord32le, getWord64le
  , getInt8, getInt16be, getInt32be, getInt64be, getInt16le, getInt32le, getInt64le
  , getFloatbe, getFloatle, getDoublebe, getDoublele
  ) where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus, ap, liftM, void)
import Data.ByteString (ByteString)
import qualified Data.ByteString.Lazy as Lazy
import Data.Int
import Data.Word
import GHC.Float (castWord32ToFloat, castWord64ToDouble)

type ByteOffset = Int64

-- | What is left, and how much has been read.
data Input = Input Lazy.ByteString !ByteOffset

data Result a = Done !Input a | Failed !Input String

newtype Get a = Get {from :: Input -> Result a}

instance Functor Get where
  fmap = liftM

instance Applicative Get where
  pure x = Get (`Done` x)
  (<*>) = ap

instance Monad Get where
  reader >>= next = Get $ \input -> case from reader input of
    Done rest x -> from (next x) rest
    Failed rest reason -> Failed rest reason

instance MonadFail Get where
  fail reason = Get (`Failed` reason)

instance Alternative Get where
  empty = fail "Data.Binary.Get(Alternative).empty"
  this <|> that = Get $ \input -> case from this input of
    Failed _ _ -> from that input
    done -> done

instance MonadPlus Get

runGetOrFail :: Get a -> Lazy.ByteString -> Either (Lazy.ByteString, ByteOffset, String) (Lazy.ByteString, ByteOffset, a)
runGetOrFail reader bytes = case from reader (Input bytes 0) of
  Done (Input rest offset) x -> Right (rest, offset, x)
  Failed (Input rest offset) reason -> Left (rest, offset, reason)

runGet :: Get a -> Lazy.ByteString -> a
runGet reader bytes = case runGetOrFail reader bytes of
  Right (_, _, x) -> x
  Left (_, offset, reason) -> error ("Data.Binary.Get.runGet at position " ++ show offset ++ ": " ++ reason)

look :: Get Input
look = Get (\input -> Done input input)

resume :: Input -> Get ()
resume input = Get (\_ -> Done input ())

isEmpty :: Get Bool
isEmpty = fmap (\(Input rest _) -> Lazy.null rest) look

bytesRead :: Get ByteOffset
bytesRead = fmap (\(Input _ offset) -> offset) look

lookAhead :: Get a -> Get a
lookAhead reader = look >>= \start -> reader <* resume start

lookAheadM :: Get (Maybe a) -> Get (Maybe a)
lookAheadM reader = look >>= \start -> reader >>= maybe (Nothing <$ resume start) (return . Just)

label :: String -> Get a -> Get a
label name reader = Get $ \input -> case from reader input of
  Failed rest reason -> Failed rest (reason ++ "\n" ++ name)
  done -> done

isolate :: Int -> Get a -> Get a
isolate count reader
  | count < 0 = fail "isolate: negative size"
  | otherwise = do
      Input rest start <- look
      let (inside, after) = Lazy.splitAt (fromIntegral count) rest
      x <- resume (Input inside 0) >> reader
      used <- bytesRead
      resume (Input after (start + used))
      if used == fromIntegral count then return x else
        fail ("isolate: the decoder consumed " ++ show used ++ " bytes which is less than the expected " ++ show count ++ " bytes")

getLazyByteString :: Int64 -> Get Lazy.ByteString
getLazyByteString count = Get $ \input@(Input bytes offset) ->
  let (taken, rest) = Lazy.splitAt count bytes
      size = Lazy.length taken
   in if size < count then Failed input "not enough bytes" else rest `seq` Done (Input rest (offset + size)) taken

getByteString :: Int -> Get ByteString
getByteString count = Lazy.toStrict <$> getLazyByteString (fromIntegral count)

getLazyByteStringNul, getRemainingLazyByteString :: Get Lazy.ByteString
getLazyByteStringNul = look >>= \(Input rest _) -> getLazyByteString (Lazy.length (Lazy.takeWhile (/= 0) rest)) <* skip 1
getRemainingLazyByteString = look >>= \(Input rest _) -> getLazyByteString (Lazy.length rest)

skip :: Int -> Get ()
skip = void . getLazyByteString . fromIntegral

bigEndian, littleEndian :: Num n => Int64 -> Get n
bigEndian size = getLazyByteString size >>= number
littleEndian size = getLazyByteString size >>= number . Lazy.reverse

number :: Num n => Lazy.ByteString -> Get n
number bytes = return $! Lazy.foldl' (\higher byte -> 256 * higher + fromIntegral byte) 0 bytes

getWord8 :: Get Word8
getWord8 = bigEndian 1

getInt8 :: Get Int8
getInt8 = bigEndian 1

getWord16be, getWord16le :: Get Word16
getWord16be = bigEndian 2
getWord16le = littleEndian 2

getWord32be, getWord32le :: Get Word32
getWord32be = bigEndian 4
getWord32le = littleEndian 4

getWord64be, getWord64le :: Get Word64
getWord64be = bigEndian 8
getWord64le = littleEndian 8

getInt16be, getInt16le :: Get Int16
getInt16be = bigEndian 2
getInt16le = littleEndian 2

getInt32be, getInt32le :: Get Int32
getInt32be = bigEndian 4
getInt32le = littleEndian 4

getInt64be, getInt64le :: Get Int64
getInt64be = bigEndian 8
getInt64le = littleEndian 8

getFloatbe, getFloatle :: Get Float
getFloatbe = castWord32ToFloat <$> getWord32be
getFloatle = castWord32ToFloat <$> getWord32le

getDoublebe, getDoublele :: Get Double
getDoublebe = castWord64ToDouble <$> getWord64be
getDoublele = castWord64ToDouble <$> getWord64le
