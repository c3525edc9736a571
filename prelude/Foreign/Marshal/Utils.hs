-- | Putting one value in a block, and copying bytes.
module Foreign.Marshal.Utils (with, new, fromBool, toBool, copyBytes, moveBytes, fillBytes) where

import Control.Monad (zipWithM_)
import Data.Word (Word8)
import Foreign.Marshal.Alloc
import Foreign.Storable
import Heddle.Pointer

new :: Storable a => a -> IO (Ptr a)
new value = malloc >>= \pointer -> pointer <$ poke pointer value

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with value use = new value >>= use

fromBool :: Num a => Bool -> a
fromBool truth = if truth then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool = (/= 0)

copyBytes, moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
copyBytes = moveBytes
moveBytes target source size = mapM (readByte source) [0 .. size - 1] >>= zipWithM_ (writeByte target) [0 ..]

fillBytes :: Ptr a -> Word8 -> Int -> IO ()
fillBytes target byte size = mapM_ (\offset -> writeByte target offset byte) [0 .. size - 1]
