{-# LANGUAGE FlexibleInstances #-}

-- | Writing bytes in a monad.
module Data.Binary.Put
  ( Put, PutM (..), runPut, runPutM, execPut, putBuilder, flush, putByteString, putLazyByteString, putCharUtf8, putStringUtf8
  , putWord8, putWord16be, putWord32be, putWord64be, putWord16le, putWord32le, putWord64le
  , putInt8, putInt16be, putInt32be, putInt64be, putInt16le, putInt32le, putInt64le
  , putFloatbe, putFloatle, putDoublebe, putDoublele
  ) where

import Control.Monad (ap, liftM)
import Data.ByteString (ByteString)
import Data.ByteString.Builder
import qualified Data.ByteString.Lazy as Lazy
import Data.Int
import Data.Word

newtype PutM a = Put {unPut :: (a, Builder)}

type Put = PutM ()

instance Functor PutM where
  fmap = liftM

instance Applicative PutM where
  pure x = Put (x, mempty)
  (<*>) = ap

instance Monad PutM where
  Put ~(x, earlier) >>= next = let (y, later) = unPut (next x) in Put (y, earlier <> later)

instance Semigroup (PutM ()) where
  (<>) = (>>)

instance Monoid (PutM ()) where
  mempty = pure ()

execPut :: PutM a -> Builder
execPut = snd . unPut

runPutM :: PutM a -> (a, Lazy.ByteString)
runPutM = fmap toLazyByteString . unPut

runPut :: Put -> Lazy.ByteString
runPut = snd . runPutM

putBuilder :: Builder -> Put
putBuilder bytes = Put ((), bytes)

flush :: Put
flush = pure ()

putByteString :: ByteString -> Put
putByteString = putBuilder . byteString

putLazyByteString :: Lazy.ByteString -> Put
putLazyByteString = putBuilder . lazyByteString

putCharUtf8 :: Char -> Put
putCharUtf8 = putBuilder . charUtf8

putStringUtf8 :: String -> Put
putStringUtf8 = putBuilder . stringUtf8

putWord8 :: Word8 -> Put
putWord8 = putBuilder . word8

putInt8 :: Int8 -> Put
putInt8 = putBuilder . int8

putWord16be, putWord16le :: Word16 -> Put
putWord16be = putBuilder . word16BE
putWord16le = putBuilder . word16LE

putWord32be, putWord32le :: Word32 -> Put
putWord32be = putBuilder . word32BE
putWord32le = putBuilder . word32LE

putWord64be, putWord64le :: Word64 -> Put
putWord64be = putBuilder . word64BE
putWord64le = putBuilder . word64LE

putInt16be, putInt16le :: Int16 -> Put
putInt16be = putBuilder . int16BE
putInt16le = putBuilder . int16LE

putInt32be, putInt32le :: Int32 -> Put
putInt32be = putBuilder . int32BE
putInt32le = putBuilder . int32LE

putInt64be, putInt64le :: Int64 -> Put
putInt64be = putBuilder . int64BE
putInt64le = putBuilder . int64LE

putFloatbe, putFloatle :: Float -> Put
putFloatbe = putBuilder . floatBE
putFloatle = putBuilder . floatLE

putDoublebe, putDoublele :: Double -> Put
putDoublebe = putBuilder . doubleBE
putDoublele = putBuilder . doubleLE
