-- | Counting the steps that run in other threads, to tell when none of them can move.
module Heddle.Cnc.Census (Census, newCensus, admit, ended, blocked, woken, parkUntilQuiet, guarded, supervise) where

import Control.Concurrent.MVar
import Control.Exception
import Control.Monad (unless, void, when)
import Heddle.Cnc.Action
import Heddle.Cnc.Hot

data Census = Census {counts :: Hot Counts, news :: MVar (Maybe SomeException)}

data Counts = Counts
  { running :: !Int
  -- ^ Steps that are running or ready to. One is counted before whoever starts or wakes it ends.
  , waiting :: !Int
  , environment :: Maybe Action
  -- ^ The rest of the environment, while it waits for quiescence.
  , isAbandoned :: !Bool
  }

newCensus :: IO Census
newCensus = Census <$> newHot (Counts 0 0 Nothing False) <*> newEmptyMVar

update :: Census -> (Counts -> Counts) -> IO Counts
update census f = modifyHot (counts census) (\old -> let new = f old in (new, new))

-- | Counts a new step and starts it, unless the graph has failed.
admit :: Census -> (Action -> IO ()) -> Action -> IO ()
admit census start step = do
  now <- update census (\old -> old {running = running old + 1})
  unless (isAbandoned now) (start step)

woken :: Census -> Int -> IO ()
woken census count = when (count > 0) . void $
  update census (\old -> old {running = running old + count, waiting = waiting old - count})

stop :: Census -> (Counts -> Counts) -> IO ()
stop census f = do
  now <- update census (\old -> (f old) {running = running old - 1})
  when (running now == 0) (void (tryPutMVar (news census) Nothing))

ended, blocked :: Census -> IO ()
ended census = stop census id
blocked census = stop census (\old -> old {waiting = waiting old + 1})

parkUntilQuiet :: Census -> Action -> IO ()
parkUntilQuiet census rest = stop census (\old -> old {environment = Just rest})

-- | Hands a thread's exception to the supervisor. Its step stays counted, so no quiescence is reported.
guarded :: Census -> IO () -> IO ()
guarded census work = work `catch` (void . tryPutMVar (news census) . Just)

-- | Starts the environment, restarts it at each quiescence that it waits for, and returns when all is done.
supervise :: Census -> (Action -> IO ()) -> Action -> IO ()
supervise census start first = resume first `onException` update census (\old -> old {isAbandoned = True})
  where
    resume rest = do
      admit census start rest
      takeMVar (news census) >>= mapM_ throwIO
      quiet <- modifyHot (counts census) (\old -> (old {environment = Nothing}, old))
      case environment quiet of
        Just later -> resume later
        Nothing -> when (waiting quiet > 0) (throwIO (neverPut (waiting quiet)))
