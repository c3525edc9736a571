{-# LANGUAGE GADTs #-}
-- | Steps whose items are in 'MVar's, and whose thread blocks on a missing one.
module Heddle.Cnc.Blocking (Host (..), runStep, workFrom) where

import Control.Concurrent
import Control.Exception (throwIO)
import Control.Monad (unless, void, when)
import qualified Data.Map as Map
import Heddle.Cnc.Action
import Heddle.Cnc.Census
import Heddle.Cnc.Shared

-- | What differs between the schedulers that block.
data Host = Host {census :: Census, start :: Action -> IO (), hasQuiescence :: Bool}

-- | Runs a step to its end, and says whether it blocked. The given action runs before it first does.
runStep :: Host -> IO () -> Action -> IO Bool
runStep host beforeBlocking = go False
  where
    go :: Bool -> Action -> IO Bool
    go hasBlocked action = case action of
      Done -> hasBlocked <$ ended (census host)
      Ask request next -> answer request >>= go hasBlocked . next
      Spawn _ step next -> admit (census host) (start host) step >> go hasBlocked next
      Put items key value next -> fill (census host) items key value >> go hasBlocked next
      Get items key next -> do
        (box, isEmpty) <- boxFor items key
        when isEmpty (unless hasBlocked beforeBlocking >> blocked (census host))
        readMVar box >>= go (hasBlocked || isEmpty) . next
      Quiesce _ next | hasQuiescence host -> hasBlocked <$ parkUntilQuiet (census host) next
      Quiesce ToFinalize next -> go hasBlocked next
      Quiesce ToListItems _ -> throwIO noQuiescence

-- | The item's box, and whether the caller is now counted as waiting on it.
boxFor :: Ord key => Table key value -> key -> IO (MVar value, Bool)
boxFor cell key = newEmptyMVar >>= \fresh -> change cell $ \slots -> case Map.lookup key slots of
  Just (Filled box) -> (slots, (box, False))
  Just (Unfilled waiters box) -> (Map.insert key (Unfilled (waiters + 1) box) slots, (box, True))
  _ -> (Map.insert key (Unfilled 1 fresh) slots, (fresh, True))

fill :: Ord key => Census -> Table key value -> key -> value -> IO ()
fill counted cell key value = do
  ready <- newMVar value
  previous <- change cell $ \slots -> case Map.lookup key slots of
    Nothing -> (Map.insert key (Filled ready) slots, Nothing)
    found@(Just (Unfilled _ box)) -> (Map.insert key (Filled box) slots, found)
    found -> (slots, found)
  case previous of
    Nothing -> return ()
    Just (Unfilled waiters box) -> woken counted waiters >> putMVar box value
    Just _ -> throwIO secondPut

-- | Forks a worker on a core, which runs steps for as long as it is given them. One that is about to
-- block forks its replacement, and so ends after that step.
workFrom :: Host -> IO (Maybe Action) -> Int -> IO ()
workFrom host nextStep core = void (forkOn core (guarded (census host) loop))
  where loop = nextStep >>= maybe (return ()) (\step -> runStep host (workFrom host nextStep core) step >>= (`unless` loop))
