-- | Concurrent Collections with a global pool of steps, whose idle workers end and are reissued.
module Intel.Cnc7 (module Api, runGraph, runGraphIO, {-# YIELDING #-} module Helpers, cncVariant) where

import Heddle.Cnc.Api as Api hiding (environmentOf, stepUnsafeIO)
import Heddle.Cnc.Blocking
import Heddle.Cnc.Census
import Heddle.Cnc.Helpers as Helpers
import Heddle.Cnc.Pool
import Heddle.Cnc.Shared (runWith)
import System.IO.Unsafe (unsafePerformIO)

cncVariant :: String
cncVariant = "io-based, scheduler 7"

runGraph :: GraphCode a -> a
runGraph = unsafePerformIO . runGraphIO

runGraphIO :: GraphCode a -> IO a
runGraphIO = runWith $ \environment -> do
  counted <- newCensus
  pool <- newPool
  let host = Host {census = counted, start = push, hasQuiescence = True}
      push = submit pool (\core -> workFrom host (takeOrRetire pool core) core)
  supervise counted push environment
