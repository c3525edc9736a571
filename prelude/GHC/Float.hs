-- | Conversions between floating-point numbers, integers and bit patterns.
module GHC.Float
  ( Float, Double, Floating (..), RealFloat (..), fromRat
  , float2Double, double2Float, int2Double, int2Float, double2Int, float2Int
  , castDoubleToWord64, castWord64ToDouble, castFloatToWord32, castWord32ToFloat, module Heddle.Float.Show
  ) where

import Data.Word (Word32, Word64)
import Heddle.Float (Floating (..))
import Heddle.Float.Show
import Heddle.Float.Single
import Numeric (fromRat)

foreign import prim "doubleToBits" castDoubleToWord64 :: Double -> Word64
foreign import prim "doubleFromBits" castWord64ToDouble :: Word64 -> Double
foreign import prim "floatToBits" castFloatToWord32 :: Float -> Word32
foreign import prim "floatFromBits" castWord32ToFloat :: Word32 -> Float

int2Double :: Int -> Double
int2Double = fromIntegral

int2Float :: Int -> Float
int2Float = fromIntegral

double2Int :: Double -> Int
double2Int = truncate

float2Int :: Float -> Int
float2Int = truncate
