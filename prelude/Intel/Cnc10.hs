{-# LANGUAGE GADTs #-}
-- | Concurrent Collections with a global pool of steps. A failed 'get' parks its continuation on the
-- item's wait list, so no thread ever blocks.
module Intel.Cnc10 (module Api, runGraph, runGraphIO, {-# YIELDING #-} module Helpers, cncVariant) where

import Control.Concurrent (forkOn)
import Control.Monad (void)
import Heddle.Cnc.Action
import Heddle.Cnc.Api as Api hiding (environmentOf, stepUnsafeIO)
import Heddle.Cnc.Census
import Heddle.Cnc.Helpers as Helpers
import Heddle.Cnc.Pool
import Heddle.Cnc.Shared
import System.IO.Unsafe (unsafePerformIO)

cncVariant :: String
cncVariant = "io-based, scheduler 10"

runGraph :: GraphCode a -> a
runGraph = unsafePerformIO . runGraphIO

runGraphIO :: GraphCode a -> IO a
runGraphIO = runWith $ \environment -> do
  census <- newCensus
  pool <- newPool
  let push = submit pool (\core -> void (forkOn core (guarded census (work core))))
      work core = takeOrRetire pool core >>= maybe (return ()) (\step -> runStep census push step >> work core)
  supervise census push environment

runStep :: Census -> (Action -> IO ()) -> Action -> IO ()
runStep census push = go
  where
    go :: Action -> IO ()
    go action = case action of
      Done -> ended census
      Ask request next -> answer request >>= go . next
      Spawn _ step next -> admit census push step >> go next
      Get items key next -> getOrPark items key next >>= maybe (blocked census) (go . next)
      Put items key value next -> do
        awoken <- putAndWake items key value
        woken census (length awoken)
        mapM_ push awoken
        go next
      Quiesce _ next -> parkUntilQuiet census next
