{-# LANGUAGE GADTs #-}
-- | What a step of a dataflow graph asks for, as data. Each scheduler is an interpreter of 'Action'.
module Heddle.Cnc.Action
  ( Action (..), Request (..), Placement (..), Purpose (..), Cell (..), Table, Slot (..)
  , secondPut, neverPut, noQuiescence
  ) where

import Control.Concurrent.MVar (MVar)
import Control.Exception (ErrorCall (..))
import Data.Map (Map)
import Heddle.Cnc.Hot (Hot)

-- | The rest of a step: its next request, and how it goes on from there.
data Action where
  Done :: Action
  Ask :: Request reply -> (reply -> Action) -> Action
  Get :: Ord key => Table key value -> key -> (value -> Action) -> Action
  Put :: Ord key => Table key value -> key -> value -> Action -> Action
  -- | Starts the first action as a new step.
  Spawn :: Placement -> Action -> Action -> Action
  -- | Goes on when no step can run. Only the environment asks this, never a step.
  Quiesce :: Purpose -> Action -> Action

-- | The requests that never wait and wake nobody.
data Request reply where
  NewCell :: a -> Request (Cell a)
  Change :: Cell a -> (a -> (a, reply)) -> Request reply
  Peek :: Ord key => Table key value -> key -> Request (Maybe value)
  ListItems :: Table key value -> Request [(key, value)]
  Perform :: IO reply -> Request reply

data Placement = Anywhere | AfterParent

data Purpose = ToFinalize | ToListItems

-- | A variable that is changed atomically. The pure scheduler numbers its cells instead.
data Cell a = Shared (Hot a) | Numbered !Int

-- | A table in which each key is given a value once.
type Table key value = Cell (Map key (Slot value))

data Slot value
  = -- | For schedulers with wait lists: the item, or the steps to start when it comes.
    Present value
  | WaitList [value -> Action]
  | -- | For schedulers that block: the item's box, and while it is empty how many threads wait on it.
    Filled (MVar value)
  | Unfilled !Int (MVar value)

secondPut, noQuiescence :: ErrorCall
secondPut = ErrorCall "CnC: a second put to one key of an item collection; each item is written once"
noQuiescence = ErrorCall "CnC: itemsToList needs quiescence, which Intel.Cnc4 does not have; import another scheduler"

neverPut :: Int -> ErrorCall
neverPut waiting = ErrorCall ("CnC: no step can run, but " ++ subject ++ " for an item that nothing will ever put")
  where subject = if waiting == 1 then "a get still waits" else show waiting ++ " gets still wait"
