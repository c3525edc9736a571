-- | A global stack of steps whose workers end when it runs dry, and are reissued when it is refilled.
module Heddle.Cnc.Pool (Pool, workerPlaces, newPool, submit, takeOrRetire) where

import Control.Concurrent (getNumCapabilities)
import Heddle.Cnc.Action (Action)
import Heddle.Cnc.Hot

-- | The steps, and the cores whose workers have ended. Both change in one atomic step, so no step is stranded.
newtype Pool = Pool (Hot ([Action], [Int]))

-- | The core of each worker. One core still gets two, so that @heddle check@ explores how workers race.
workerPlaces :: IO [Int]
workerPlaces = (\cores -> if cores == 1 then [0, 0] else [0 .. cores - 1]) <$> getNumCapabilities

newPool :: IO Pool
newPool = workerPlaces >>= \places -> Pool <$> newHot ([], places)

-- | Adds a step, and reissues each worker that has ended.
submit :: Pool -> (Int -> IO ()) -> Action -> IO ()
submit (Pool state) startWorker step =
  modifyHot state (\(steps, idle) -> ((step : steps, []), idle)) >>= mapM_ startWorker

-- | The next step for a core's worker. If there is none, the worker must end.
takeOrRetire :: Pool -> Int -> IO (Maybe Action)
takeOrRetire (Pool state) core = modifyHot state $ \(steps, idle) -> case steps of
  step : rest -> ((rest, idle), Just step)
  [] -> (([], core : idle), Nothing)
