{-# LANGUAGE CPP #-}
-- | The state monad transformer, whose bind is lazy in the tuple of results.
module Control.Monad.Trans.State.Lazy
  ( State, state, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , get, put, modify, modify', gets, liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  , {-# YIELDING #-} modifyM
  ) where

import Heddle.Transformer

#define MATCH ~

#include "Heddle/Transformer/State.inc"
