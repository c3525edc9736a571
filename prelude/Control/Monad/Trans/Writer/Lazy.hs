{-# LANGUAGE CPP, FlexibleContexts, StandaloneDeriving, UndecidableInstances #-}
-- | The writer monad transformer, whose bind is lazy in the tuple of results.
module Control.Monad.Trans.Writer.Lazy
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Heddle.Transformer

#define MATCH ~

#include "Heddle/Transformer/Writer.inc"
