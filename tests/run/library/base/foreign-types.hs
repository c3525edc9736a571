import Foreign
import Foreign.C.Types

data Point = Point CShort CDouble deriving Show

instance Storable Point where
  sizeOf _ = 16
  alignment _ = 8
  peek at = Point <$> peekByteOff at 0 <*> peekByteOff at 8
  poke at (Point x y) = pokeByteOff at 0 x >> pokeByteOff at 8 y

main :: IO ()
main = do
  print (maxBound + 1 :: CInt, -1 :: CUInt, minBound :: CChar, maxBound :: CSize, read "7" :: CLong, sqrt 2 :: CFloat)
  print (popCount (-1 :: CUShort), fromIntegral (300 :: Int) :: CUChar, CInt 3 * 2, [sizeOf 'a', sizeOf True, sizeOf (0 :: CLong)])
  with (1.5 :: Double) (peek . castPtr) >>= \bits -> print (bits :: Word64)
  withArrayLen [Point (-1) 0.25, Point 2 (-8)] $ \count points -> do
    peekArray count points >>= print
    copyBytes points (points `advancePtr` 1) 2
    peek points >>= print
    print (advancePtr points 1 `minusPtr` points, points == nullPtr, points == plusPtr points 0, nullPtr :: Ptr ())
  withArray [1, 2, 3, 0x80 :: Word8] (peek . castPtr) >>= \number -> print (number :: Int32)
