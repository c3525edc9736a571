{-# LANGUAGE BangPatterns, GADTs #-}
-- | Concurrent Collections as a pure function, which takes one step at a time and threads all the
-- collections through as one value. It is the reference for what the other schedulers compute.
module Intel.CncPure (module Api, runGraph, runGraphIO, {-# YIELDING #-} module Helpers, cncVariant) where

import Control.Exception (evaluate, throw)
import Control.Monad.ST (runST)
import Data.IntMap (IntMap)
import qualified Data.IntMap as IntMap
import Data.List (foldl')
import qualified Data.Map as Map
import Data.Maybe (fromJust)
import GHC.Conc (numCapabilities, par)
import Heddle.Cnc.Action
import Heddle.Cnc.Api (environmentOf)
import Heddle.Cnc.Api as Api hiding (environmentOf, stepUnsafeIO)
import Heddle.Cnc.Helpers as Helpers
import Heddle.Cnc.Run
import Heddle.Cnc.WaitList
import System.IO.Unsafe (unsafePerformIO)
import Unsafe.Coerce (unsafeCoerce)

cncVariant :: String
cncVariant = "pure"

-- | The content of a cell, whose type only the 'Cell' knows.
data Content

data World = World
  { cells :: !(IntMap Content)
  , ready :: ![Action]
  , waiting :: !Int
  , afterQuiescence :: Maybe Action
  }

-- | The actions of 'stepPutStr' and 'stepUnsafeIO', and then the result.
data Transcript a = Performing (IO (Transcript a)) | Result a

-- | Nothing but those actions leaves the pure world.
runGraph :: GraphCode a -> a
runGraph graph = case transcript graph of
  Result result -> result
  acting -> unsafePerformIO (perform acting)

runGraphIO :: GraphCode a -> IO a
runGraphIO graph = evaluate (transcript graph) >>= perform

perform :: Transcript a -> IO a
perform (Performing action) = action >>= perform
perform (Result result) = return result

transcript :: GraphCode a -> Transcript a
transcript graph = runST ((\name -> run (environmentOf name graph result) start) <$> newRun)
  where
    (start, result) = newCell Nothing (World IntMap.empty [] 0 Nothing)
    run action !world = case action of
      Done -> switch world
      Ask request next -> case request of
        NewCell initial -> case newCell initial world of (changed, cell) -> run (next cell) changed
        Change cell f -> case change cell f world of (changed, reply) -> run (next reply) changed
        Peek cell key -> run (next (itemIn world cell key)) world
        ListItems cell -> run (next (Map.toList (Map.mapMaybe present (content cell world)))) world
        Perform effect -> Performing ((\reply -> run (next reply) world) <$> effect)
      Spawn _ step next -> run next (enqueue world step)
      Get cell key next -> case change cell (awaitItem key next) world of
        (_, Just value) -> run (next value) world
        (changed, Nothing) -> switch changed {waiting = waiting world + 1}
      Put cell key value next -> case change cell (storeItem key value) world of
        (_, Nothing) -> throw secondPut
        (changed, Just awoken) -> run next (foldl' enqueue changed {waiting = waiting world - length awoken} awoken)
      Quiesce _ next -> switch world {afterQuiescence = Just next}
    switch world
      | step : rest <- ready world = run step world {ready = rest}
      | Just rest <- afterQuiescence world = run rest world {afterQuiescence = Nothing}
      | waiting world > 0 = throw (neverPut (waiting world))
      | otherwise = Result (fromJust (content result world))

-- | Sparks the start of a step. Items never change, so another core can run it on those that exist now.
enqueue :: World -> Action -> World
enqueue world step
  | numCapabilities == 1 = world {ready = step : ready world}
  | otherwise = let started = advance step in started `par` world {ready = started : ready world}
  where
    advance (Get cell key next) | Just value <- itemIn world cell key = advance (next value)
    advance action = action

itemIn :: Ord key => World -> Table key value -> key -> Maybe value
itemIn world cell key = Map.lookup key (content cell world) >>= present

newCell :: a -> World -> (World, Cell a)
newCell initial world = (world {cells = IntMap.insert number (unsafeCoerce initial) (cells world)}, Numbered number)
  where !number = IntMap.size (cells world)

numberOf :: Cell a -> Int
numberOf (Numbered number) = number
numberOf (Shared _) = error "CnC: the pure scheduler shares no cells"

content :: Cell a -> World -> a
content cell world = unsafeCoerce (cells world IntMap.! numberOf cell)

change :: Cell a -> (a -> (a, reply)) -> World -> (World, reply)
change cell f world = case f (content cell world) of
  (!new, reply) -> (world {cells = IntMap.insert (numberOf cell) (unsafeCoerce new) (cells world)}, reply)
