{-# LANGUAGE MagicHash, Unsafe #-}

-- | GHC's primitive types and operations.
module GHC.Prim (module Primitives) where

import Heddle.Prim as Primitives (coerce, seq)
import Heddle.ST as Primitives (RealWorld)
import Heddle.Unboxed as Primitives (Addr#, Char#, Double#, Float#, Int#, Proxy#, State#, TYPE, Word#)
import Heddle.Unboxed.Action as Primitives (MVar#, MutVar#, TVar#, ThreadId#)
import Heddle.Unboxed.Array as Primitives (Array#, ByteArray#, MutableArray#, MutableByteArray#)
import Heddle.Unboxed.Array as Primitives hiding
  ( Array#, ByteArray#, MutableArray#, MutableByteArray#
  , cellsOf, fromBits, frozen, newCells, readCell, readCells, writeCell, writeCells
  )
import Heddle.Unboxed.Control as Primitives hiding (Forkable (..), Step)
import Heddle.Unboxed.Number as Primitives hiding (truth)
import Heddle.Unboxed.Variable as Primitives hiding (flagged, sameTerm, update)
