{-# LANGUAGE FlexibleContexts, FlexibleInstances, MultiParamTypeClasses, RankNTypes, UndecidableInstances #-}
-- | Random numbers in a monad. Every generator here is a pure one, kept in a state or a reference.
module System.Random.Stateful
  ( module System.Random, StatefulGen, uniformM, uniformRM, uniformListM, randomM, randomRM
  , StateGenM (..), runStateGen, runStateGen_, runStateGenT, runStateGenT_
  , IOGenM (..), newIOGenM, AtomicGenM (..), newAtomicGenM, globalStdGen, STGenM (..), newSTGenM, runSTGen, runSTGen_
  ) where

import Control.Monad.ST (ST, runST)
import Control.Monad.State.Strict
import Data.IORef
import Data.STRef
import Heddle.Random.Global (drawFrom, globalGenerator)
import System.Random

class Monad m => StatefulGen g m where
  draw :: (forall pure. RandomGen pure => pure -> (a, pure)) -> g -> m a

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

newtype AtomicGenM g = AtomicGenM {unAtomicGenM :: IORef g}

newAtomicGenM :: MonadIO m => g -> m (AtomicGenM g)
newAtomicGenM = liftIO . fmap AtomicGenM . newIORef

globalStdGen :: AtomicGenM StdGen
globalStdGen = AtomicGenM globalGenerator

instance (RandomGen g, MonadIO m) => StatefulGen (AtomicGenM g) m where
  draw sample (AtomicGenM ref) = liftIO (drawFrom ref sample)

newtype STGenM g s = STGenM {unSTGenM :: STRef s g}

newSTGenM :: g -> ST s (STGenM g s)
newSTGenM = fmap STGenM . newSTRef

instance RandomGen g => StatefulGen (STGenM g s) (ST s) where
  draw sample (STGenM ref) = readSTRef ref >>= \old -> case sample old of (a, new) -> a <$ (writeSTRef ref $! new)

runSTGen :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> (a, g)
runSTGen generator action = runST (newSTGenM generator >>= \held -> (,) <$> action held <*> readSTRef (unSTGenM held))

runSTGen_ :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> a
runSTGen_ generator action = fst (runSTGen generator action)
