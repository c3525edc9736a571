{-# LANGUAGE MultiParamTypeClasses #-}
import Control.Monad (replicateM)
import Data.IORef
import Data.Word
import System.Random.Stateful

newtype Counter = Counter (IORef Word32)

instance StatefulGen Counter IO where
  uniformWord32 (Counter count) = modifyIORef' count (\n -> n * 1664525 + 1013904223) >> readIORef count
  uniformShortByteString _ _ = return mempty

main :: IO ()
main = do
  counter <- Counter <$> newIORef 1
  uniformWord64 counter >>= print
  replicateM 8 (uniformRM (1, 6 :: Int) counter) >>= print
  replicateM 4 (uniformWord32R 1000 counter) >>= print
  uniformM counter >>= \byte -> print (byte :: Word8)
