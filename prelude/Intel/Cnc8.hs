-- | Concurrent Collections with a spark for each step. A failed 'get' aborts its step, which is replayed.
module Intel.Cnc8 (module Api, runGraph, runGraphIO, {-# YIELDING #-} module Helpers, cncVariant) where

import Control.Exception (evaluate)
import GHC.Conc (par)
import Heddle.Cnc.Api as Api hiding (environmentOf, stepUnsafeIO)
import Heddle.Cnc.Cilk (schedule)
import Heddle.Cnc.Helpers as Helpers
import Heddle.Cnc.Shared (runWith)
import System.IO.Unsafe (unsafePerformIO)

cncVariant :: String
cncVariant = "io-based, scheduler 8"

runGraph :: GraphCode a -> a
runGraph = unsafePerformIO . runGraphIO

runGraphIO :: GraphCode a -> IO a
runGraphIO = runWith (schedule (\work -> let spark = unsafePerformIO work in spark `par` return (evaluate spark)))
