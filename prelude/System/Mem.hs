-- | Asking for a garbage collection.
module System.Mem (performGC, performMajorGC, performMinorGC, {-# YIELDING #-} performBlockingMajorGC) where

foreign import prim "collectGarbage" performGC :: IO ()

performMajorGC, performMinorGC :: IO ()
performMajorGC = performGC
performMinorGC = performGC

performBlockingMajorGC :: IO ()
performBlockingMajorGC = performGC
