{-# LANGUAGE GADTs #-}
-- | What all the schedulers that run in 'IO' do alike.
module Heddle.Cnc.Shared (runWith, answer, change, getOrPark, putAndWake) where

import Control.Concurrent.MVar (readMVar)
import Control.Exception (throwIO)
import Control.Monad.ST (stToIO)
import qualified Data.Map as Map
import Data.Maybe (fromJust)
import Heddle.Cnc.Action
import Heddle.Cnc.Api
import Heddle.Cnc.Hot
import Heddle.Cnc.Run
import Heddle.Cnc.WaitList

-- | Runs a graph with a scheduler, which returns when the environment and every step have ended.
runWith :: (Action -> IO ()) -> GraphCode a -> IO a
runWith schedule graph = do
  result <- Shared <$> newHot Nothing
  run <- stToIO newRun
  schedule (environmentOf run graph result)
  fromJust <$> latest result

variableOf :: Cell a -> IO (Hot a)
variableOf (Shared variable) = return variable
variableOf (Numbered _) = fail "CnC: only the pure scheduler numbers its cells"

change :: Cell a -> (a -> (a, reply)) -> IO reply
change cell f = variableOf cell >>= \variable -> modifyHot variable f

latest :: Cell a -> IO a
latest cell = variableOf cell >>= readHot

answer :: Request reply -> IO reply
answer request = case request of
  NewCell initial -> Shared <$> newHot initial
  Change cell f -> change cell f
  Peek cell key -> latest cell >>= maybe (return Nothing) contentOf . Map.lookup key
  ListItems cell -> Map.toList <$> (latest cell >>= Map.traverseMaybeWithKey (\_ -> contentOf))
  Perform action -> action

contentOf :: Slot value -> IO (Maybe value)
contentOf (Filled box) = Just <$> readMVar box
contentOf slot = return (present slot)

-- | Gives the item, or leaves the waiter on its wait list.
getOrPark :: Ord key => Table key value -> key -> (value -> Action) -> IO (Maybe value)
getOrPark cell key waiter = answer (Peek cell key) >>= maybe (change cell (awaitItem key waiter)) (return . Just)

-- | Gives the steps that were on the item's wait list.
putAndWake :: Ord key => Table key value -> key -> value -> IO [Action]
putAndWake cell key value = change cell (storeItem key value) >>= maybe (throwIO secondPut) return
