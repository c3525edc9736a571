{-# LANGUAGE CPP #-}
-- | Reader, writer and state in one transformer, whose bind is strict in the tuple of results.
module Control.Monad.Trans.RWS.Strict
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS
  , RWST (..), evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor
  , state, get, put, modify, gets, liftCallCC, liftCallCC', liftCatch
  ) where

import Heddle.Transformer

#define MATCH

#include "Heddle/Transformer/RWS.inc"
