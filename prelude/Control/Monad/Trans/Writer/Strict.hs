{-# LANGUAGE CPP, FlexibleContexts, StandaloneDeriving, UndecidableInstances #-}
-- | The writer monad transformer, whose bind is strict in the tuple of results.
module Control.Monad.Trans.Writer.Strict
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Heddle.Transformer

#define MATCH

#include "Heddle/Transformer/Writer.inc"
