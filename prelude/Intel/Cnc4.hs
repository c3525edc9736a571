-- | Concurrent Collections with a global pool of steps, whose idle workers spin.
--
-- There is no quiescence: 'finalize' starts at once and blocks on the items that it needs. The graph
-- still runs to its end before the result is returned, so that no mistake goes unreported.
module Intel.Cnc4 (module Api, runGraph, runGraphIO, {-# YIELDING #-} module Helpers, cncVariant) where

import Control.Concurrent (yield)
import Control.Exception (finally)
import Heddle.Cnc.Api as Api hiding (environmentOf, stepUnsafeIO)
import Heddle.Cnc.Blocking
import Heddle.Cnc.Census
import Heddle.Cnc.Helpers as Helpers
import Heddle.Cnc.Hot
import Heddle.Cnc.Pool (workerPlaces)
import Heddle.Cnc.Shared (runWith)
import System.IO.Unsafe (unsafePerformIO)

cncVariant :: String
cncVariant = "io-based, scheduler 4"

runGraph :: GraphCode a -> a
runGraph = unsafePerformIO . runGraphIO

runGraphIO :: GraphCode a -> IO a
runGraphIO = runWith $ \environment -> do
  counted <- newCensus
  -- Nothing once the workers are to end.
  pool <- newHot (Just [])
  let host = Host {census = counted, start = push, hasQuiescence = False}
      push step = modifyHot pool (\steps -> ((step :) <$> steps, ()))
      pop (Just (step : rest)) = (Just rest, Just step)
      pop steps = (steps, Nothing)
      nextStep = readHot pool >>= \steps -> case steps of
        Nothing -> return Nothing
        Just [] -> yield >> nextStep
        Just _ -> modifyHot pool pop >>= maybe nextStep (return . Just)
  workerPlaces >>= mapM_ (workFrom host nextStep)
  supervise counted push environment `finally` writeHot pool Nothing
