-- | The seeds from which test data grow.
module Test.QuickCheck.Random (QCGen, newQCGen, mkQCGen, left, right, integerVariant) where

import Data.Bits
import Data.Word
import System.Random

-- | Every bind of a generator splits its seed, so a seed is one word, and a split only hashes it.
newtype QCGen = QCGen Word64 deriving (Show, Read)

foreign import prim "intScramble" scramble :: Word64 -> Word64

-- | Each branch leads to a seed that looks unrelated to those of the others.
branch :: Word64 -> QCGen -> QCGen
branch number (QCGen seed) = QCGen (scramble (seed + number * 0x9e3779b97f4a7c15))

left, right :: QCGen -> QCGen
left = branch 1
right = branch 2

instance RandomGen QCGen where
  split seed = (left seed, right seed)
  genWord64 seed = case left seed of QCGen bits -> (bits, right seed)
  genWord32 seed = case left seed of QCGen bits -> (fromIntegral bits, right seed)

newQCGen :: IO QCGen
newQCGen = mkQCGen <$> randomIO

mkQCGen :: Int -> QCGen
mkQCGen = left . QCGen . fromIntegral

-- | A different seed for each number.
integerVariant :: Integer -> QCGen -> QCGen
integerVariant number seed
  | number == 0 = branch 3 seed
  | number == -1 = branch 4 seed
  | otherwise = integerVariant (number `shiftR` 32) $! branch (5 + fromInteger (number .&. 0xffffffff)) seed
