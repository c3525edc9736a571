-- | Pseudo-random numbers. A seed gives the numbers that it gives with random 1.2.1.
module System.Random
  ( RandomGen (..), StdGen, mkStdGen, Random (..), Uniform, uniform, UniformRange, uniformR
  , initStdGen, getStdGen, setStdGen, newStdGen, getStdRandom, randomIO, randomRIO
  , {-# YIELDING #-} RandomGen (genWord32R, genWord64R)
  ) where

import Control.Monad.IO.Class (MonadIO (..))
import Data.Char (chr, ord)
import Data.IORef
import Data.Int
import Data.List (unfoldr)
import Data.Word
import Heddle.Random.Generator hiding (asStandard)
import Heddle.Random.Global
import Heddle.Random.Sample
import Numeric.Natural (Natural)

-- | Types with finitely many values, each as likely as another.
class Uniform a where
  uniform :: RandomGen g => g -> (a, g)

-- | Types that can be drawn evenly from between two values, given in either order.
class UniformRange a where
  uniformR :: RandomGen g => (a, a) -> g -> (a, g)

class Random a where
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  random :: RandomGen g => g -> (a, g)
  randomRs :: RandomGen g => (a, a) -> g -> [a]
  randomRs = stream . randomR
  randoms :: RandomGen g => g -> [a]
  randoms = stream random

stream :: Sampler g a -> g -> [a]
stream sample = unfoldr (\generator -> case sample generator of drawn@(value, _) -> value `seq` Just drawn)

instance Uniform Bool where uniform = orScripted 2 odd (mapSample odd genWord8)
instance Uniform Char where uniform = uniformR (minBound, maxBound)
instance Uniform Int where uniform = anyBits genWord64
instance Uniform Int8 where uniform = anyBits genWord8
instance Uniform Int16 where uniform = anyBits genWord16
instance Uniform Int32 where uniform = anyBits genWord32
instance Uniform Int64 where uniform = anyBits genWord64
instance Uniform Word where uniform = anyBits genWord64
instance Uniform Word8 where uniform = anyBits genWord8
instance Uniform Word16 where uniform = anyBits genWord16
instance Uniform Word32 where uniform = anyBits genWord32
instance Uniform Word64 where uniform = anyBits genWord64
instance (Uniform a, Uniform b) => Uniform (a, b) where uniform = paired uniform uniform
instance (Uniform a, Uniform b, Uniform c) => Uniform (a, b, c) where uniform = mapSample flattened uniform

instance UniformRange Bool where uniformR (one, other) = if one == other then (,) one else uniform
instance UniformRange Char where uniformR (one, other) = mapSample chr (byScaling (ord one, ord other))
instance UniformRange Int where uniformR = byMasking genWord64
instance UniformRange Int8 where uniformR = byMasking genWord8
instance UniformRange Int16 where uniformR = byMasking genWord16
instance UniformRange Int32 where uniformR = byMasking genWord32
instance UniformRange Int64 where uniformR = byMasking genWord64
instance UniformRange Word where uniformR = byMasking genWord64
instance UniformRange Word8 where uniformR = byScaling
instance UniformRange Word16 where uniformR = byScaling
instance UniformRange Word32 where uniformR = byScaling
instance UniformRange Word64 where uniformR = byMasking genWord64
instance UniformRange Integer where uniformR = wholeBetween
instance UniformRange Natural where uniformR = wholeBetween
instance UniformRange Float where uniformR = between singleFraction
instance UniformRange Double where uniformR = between doubleFraction

instance Random Bool where { random = uniform; randomR = uniformR }
instance Random Char where { random = uniform; randomR = uniformR }
instance Random Int where { random = uniform; randomR = uniformR }
instance Random Int8 where { random = uniform; randomR = uniformR }
instance Random Int16 where { random = uniform; randomR = uniformR }
instance Random Int32 where { random = uniform; randomR = uniformR }
instance Random Int64 where { random = uniform; randomR = uniformR }
instance Random Word where { random = uniform; randomR = uniformR }
instance Random Word8 where { random = uniform; randomR = uniformR }
instance Random Word16 where { random = uniform; randomR = uniformR }
instance Random Word32 where { random = uniform; randomR = uniformR }
instance Random Word64 where { random = uniform; randomR = uniformR }
instance Random Integer where { random = mapSample (toInteger :: Int -> Integer) uniform; randomR = uniformR }
instance Random Float where { random = uniformR (0, 1); randomR = uniformR }
instance Random Double where { random = uniformR (0, 1); randomR = uniformR }

instance (Random a, Random b) => Random (a, b) where
  random = paired random random
  randomR ((lowA, lowB), (highA, highB)) = paired (randomR (lowA, highA)) (randomR (lowB, highB))

instance (Random a, Random b, Random c) => Random (a, b, c) where
  random = mapSample flattened random
  randomR ((lowA, lowB, lowC), (highA, highB, highC)) = mapSample flattened (randomR (((lowA, lowB), lowC), ((highA, highB), highC)))

instance (Random a, Random b, Random c, Random d) => Random (a, b, c, d) where
  random = mapSample unhalved random
  randomR (low, high) = mapSample unhalved (randomR (halved low, halved high))
    where
      halved (a, b, c, d) = ((a, b), (c, d))

unhalved :: ((a, b), (c, d)) -> (a, b, c, d)
unhalved ((a, b), (c, d)) = (a, b, c, d)

flattened :: ((a, b), c) -> (a, b, c)
flattened ((a, b), c) = (a, b, c)

paired :: Sampler g a -> Sampler g b -> Sampler g (a, b)
paired first second generator = case first generator of (a, rest) -> mapSample ((,) a) second rest

initStdGen, getStdGen, newStdGen :: MonadIO m => m StdGen
initStdGen = liftIO freshGenerator
getStdGen = liftIO currentGenerator
newStdGen = getStdRandom (\generator -> case split generator of (kept, given) -> (given, kept))

setStdGen :: MonadIO m => StdGen -> m ()
setStdGen = liftIO . writeIORef globalGenerator

getStdRandom :: MonadIO m => (StdGen -> (a, StdGen)) -> m a
getStdRandom sample = liftIO (drawFrom globalGenerator sample)

randomIO :: (Random a, MonadIO m) => m a
randomIO = getStdRandom random

randomRIO :: (Random a, MonadIO m) => (a, a) -> m a
randomRIO = getStdRandom . randomR
