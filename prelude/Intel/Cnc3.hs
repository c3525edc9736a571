-- | Concurrent Collections with a thread for each step, and items in 'Control.Concurrent.MVar.MVar's.
module Intel.Cnc3 (module Api, runGraph, runGraphIO, {-# YIELDING #-} module Helpers, cncVariant) where

import Control.Concurrent (forkIO)
import Control.Monad (void)
import Heddle.Cnc.Api as Api hiding (environmentOf, stepUnsafeIO)
import Heddle.Cnc.Blocking
import Heddle.Cnc.Census
import Heddle.Cnc.Helpers as Helpers
import Heddle.Cnc.Shared (runWith)
import System.IO.Unsafe (unsafePerformIO)

cncVariant :: String
cncVariant = "io-based, scheduler 3"

runGraph :: GraphCode a -> a
runGraph = unsafePerformIO . runGraphIO

runGraphIO :: GraphCode a -> IO a
runGraphIO = runWith $ \environment -> do
  counted <- newCensus
  let host = Host {census = counted, start = fork, hasQuiescence = True}
      fork step = void (forkIO (guarded counted (void (runStep host (return ()) step))))
  supervise counted fork environment
