-- | Item collections in which a missing item has a list of the steps that want it.
module Heddle.Cnc.WaitList (present, awaitItem, storeItem) where

import Data.Map (Map)
import qualified Data.Map as Map
import Heddle.Cnc.Action

present :: Slot value -> Maybe value
present (Present value) = Just value
present _ = Nothing

-- | Gives the item, or else adds the step to its wait list.
awaitItem :: Ord key => key -> (value -> Action) -> Map key (Slot value) -> (Map key (Slot value), Maybe value)
awaitItem key waiter slots = case Map.lookup key slots of
  Just (Present value) -> (slots, Just value)
  Just (WaitList others) -> (Map.insert key (WaitList (waiter : others)) slots, Nothing)
  _ -> (Map.insert key (WaitList [waiter]) slots, Nothing)

-- | Gives the steps that can now go on, or nothing if the key has an item already.
storeItem :: Ord key => key -> value -> Map key (Slot value) -> (Map key (Slot value), Maybe [Action])
storeItem key value slots = case Map.lookup key slots of
  Nothing -> (stored, Just [])
  Just (WaitList waiters) -> (stored, Just (map ($ value) waiters))
  _ -> (slots, Nothing)
  where stored = Map.insert key (Present value) slots
