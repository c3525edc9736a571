-- | The generator that a whole program shares, seeded from the clocks.
module Heddle.Random.Global (globalGenerator, fromClocks) where

import Data.Bits (xor)
import Data.IORef
import Heddle.Random.Generator
import System.IO.Unsafe (unsafePerformIO)

foreign import prim "wallClock" wallClock :: IO Int
foreign import prim "monotonicClock" monotonicClock :: IO Int

fromClocks :: IO StdGen
fromClocks = mkStdGen <$> (xor <$> wallClock <*> monotonicClock)

globalGenerator :: IORef StdGen
globalGenerator = unsafePerformIO (fromClocks >>= newIORef)
{-# NOINLINE globalGenerator #-}
