-- | The generator that a whole program shares, seeded from the clocks.
module Heddle.Random.Global (globalGenerator, fromClocks) where

import Data.Bits (xor)
import Data.IORef
import Heddle.Random.Generator
import System.IO.Unsafe (unsafeInterleaveIO, unsafePerformIO)

foreign import prim "wallClock" wallClock :: IO Int
foreign import prim "monotonicClock" monotonicClock :: IO Int

fromClocks :: IO StdGen
fromClocks = mkStdGen <$> (xor <$> wallClock <*> monotonicClock)

-- | The clocks are read lazily, so the checker accepts a program that starts with @setStdGen@.
globalGenerator :: IORef StdGen
globalGenerator = unsafePerformIO (unsafeInterleaveIO fromClocks >>= newIORef)
{-# NOINLINE globalGenerator #-}
