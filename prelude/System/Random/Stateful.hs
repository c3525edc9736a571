{-# LANGUAGE FlexibleContexts, FlexibleInstances, MultiParamTypeClasses, RankNTypes, TypeFamilyDependencies, UndecidableInstances #-}
-- | Random numbers in a monad. The generators here are pure ones, kept in a state or a reference.
module System.Random.Stateful
  ( module System.Random, StatefulGen, uniformM, uniformRM, uniformListM, randomM, randomRM
  , StateGenM (..), runStateGen, runStateGen_, runStateGenT, runStateGenT_
  , IOGenM (..), newIOGenM, AtomicGenM (..), newAtomicGenM, globalStdGen, STGenM (..), newSTGenM, runSTGen, runSTGen_
  , {-# YIELDING #-} StatefulGen (uniformWord8, uniformWord16, uniformWord32, uniformWord64, uniformWord32R, uniformWord64R
  , uniformShortByteString), FrozenGen (..), withMutableGen, genShortByteStringST
  ) where

import Control.Monad.ST (ST, runST)
import Control.Monad.State.Strict
import Data.ByteString.Short (ShortByteString)
import qualified Data.ByteString.Short as Short
import Data.IORef
import Data.STRef
import Data.Word
import Heddle.Random.Generator (upTo)
import Heddle.Random.Global (drawFrom, globalGenerator)
import Heddle.Random.Tape (fromTape)
import System.Random

-- | An instance gives 'uniformWord32' or 'uniformWord64'. Those here give 'draw' instead, which is faster.
class Monad m => StatefulGen g m where
  uniformWord8 :: g -> m Word8
  uniformWord16 :: g -> m Word16
  uniformWord32 :: g -> m Word32
  uniformWord64 :: g -> m Word64
  uniformWord32R :: Word32 -> g -> m Word32
  uniformWord64R :: Word64 -> g -> m Word64
  uniformShortByteString :: Int -> g -> m ShortByteString
  draw :: (forall pure. RandomGen pure => pure -> (a, pure)) -> g -> m a
  uniformWord8 = fmap fromIntegral . uniformWord32
  uniformWord16 = fmap fromIntegral . uniformWord32
  uniformWord32 = fmap fromIntegral . uniformWord64
  uniformWord64 generator = (\low high -> fromIntegral high * 2 ^ 32 + fromIntegral low) <$> half <*> half
    where half = uniformWord32 generator
  uniformWord32R top = fmap fromIntegral . draw (upTo genWord32 (fromIntegral top))
  uniformWord64R top = draw (upTo genWord64 top)
  uniformShortByteString size = shortByteString size . uniformWord64
  draw sample generator = fromTape (uniformWord32 generator) (uniformWord64 generator) sample

class StatefulGen (MutableGen f m) m => FrozenGen f m where
  type MutableGen f m = (g :: *) | g -> f
  freezeGen :: MutableGen f m -> m f
  thawGen :: f -> m (MutableGen f m)

withMutableGen :: FrozenGen f m => f -> (MutableGen f m -> m a) -> m (a, f)
withMutableGen frozen action = thawGen frozen >>= \generator -> (,) <$> action generator <*> freezeGen generator

genShortByteStringST :: Int -> ST s Word64 -> ST s ShortByteString
genShortByteStringST = shortByteString

shortByteString :: Monad m => Int -> m Word64 -> m ShortByteString
shortByteString size word = Short.pack . take size . concatMap bytes <$> replicateM ((size + 7) `div` 8) word
  where bytes = map fromIntegral . take 8 . iterate (`div` 256)

uniformM :: (Uniform a, StatefulGen g m) => g -> m a
uniformM = draw uniform

uniformRM :: (UniformRange a, StatefulGen g m) => (a, a) -> g -> m a
uniformRM limits = draw (uniformR limits)

uniformListM :: (StatefulGen g m, Uniform a) => Int -> g -> m [a]
uniformListM count = replicateM count . uniformM

randomM :: (Random a, StatefulGen g m) => g -> m a
randomM = draw random

randomRM :: (Random a, StatefulGen g m) => (a, a) -> g -> m a
randomRM limits = draw (randomR limits)

-- | Stands for the generator in the monad's state.
data StateGenM g = StateGenM

instance (RandomGen g, MonadState g m) => StatefulGen (StateGenM g) m where
  draw sample _ = state sample
  uniformWord32 = draw genWord32
  uniformWord64 = draw genWord64
  uniformWord32R top = draw (genWord32R top)
  uniformWord64R top = draw (genWord64R top)

runStateGenT :: RandomGen g => g -> (StateGenM g -> StateT g m a) -> m (a, g)
runStateGenT generator action = runStateT (action StateGenM) generator

runStateGenT_ :: (RandomGen g, Functor m) => g -> (StateGenM g -> StateT g m a) -> m a
runStateGenT_ generator = fmap fst . runStateGenT generator

runStateGen :: RandomGen g => g -> (StateGenM g -> State g a) -> (a, g)
runStateGen generator action = runState (action StateGenM) generator

runStateGen_ :: RandomGen g => g -> (StateGenM g -> State g a) -> a
runStateGen_ generator = fst . runStateGen generator

-- | For one thread only.
newtype IOGenM g = IOGenM {unIOGenM :: IORef g}

newIOGenM :: MonadIO m => g -> m (IOGenM g)
newIOGenM = liftIO . fmap IOGenM . newIORef

instance (RandomGen g, MonadIO m) => StatefulGen (IOGenM g) m where
  draw sample (IOGenM ref) = liftIO (readIORef ref >>= \old -> case sample old of (a, new) -> a <$ (writeIORef ref $! new))
  uniformWord32 = draw genWord32
  uniformWord64 = draw genWord64
  uniformWord32R top = draw (genWord32R top)
  uniformWord64R top = draw (genWord64R top)

newtype AtomicGenM g = AtomicGenM {unAtomicGenM :: IORef g}

newAtomicGenM :: MonadIO m => g -> m (AtomicGenM g)
newAtomicGenM = liftIO . fmap AtomicGenM . newIORef

globalStdGen :: AtomicGenM StdGen
globalStdGen = AtomicGenM globalGenerator

instance (RandomGen g, MonadIO m) => StatefulGen (AtomicGenM g) m where
  draw sample (AtomicGenM ref) = liftIO (drawFrom ref sample)
  uniformWord32 = draw genWord32
  uniformWord64 = draw genWord64
  uniformWord32R top = draw (genWord32R top)
  uniformWord64R top = draw (genWord64R top)

newtype STGenM g s = STGenM {unSTGenM :: STRef s g}

newSTGenM :: g -> ST s (STGenM g s)
newSTGenM = fmap STGenM . newSTRef

instance RandomGen g => StatefulGen (STGenM g s) (ST s) where
  draw sample (STGenM ref) = readSTRef ref >>= \old -> case sample old of (a, new) -> a <$ (writeSTRef ref $! new)
  uniformWord32 = draw genWord32
  uniformWord64 = draw genWord64
  uniformWord32R top = draw (genWord32R top)
  uniformWord64R top = draw (genWord64R top)

runSTGen :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> (a, g)
runSTGen generator action = runST (newSTGenM generator >>= \held -> (,) <$> action held <*> readSTRef (unSTGenM held))

runSTGen_ :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> a
runSTGen_ generator action = fst (runSTGen generator action)
