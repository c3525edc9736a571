{-# LANGUAGE BangPatterns, GADTs, GeneralizedNewtypeDeriving #-}
-- | The interface of Concurrent Collections (Newton, Chen and Marlow, 2010), which every scheduler shares.
module Heddle.Cnc.Api
  ( GraphCode, StepCode, Step, TagCol, ItemCol
  , newTagCol, newItemCol, prescribe, initialize, finalize, graphInStep
  , get, put, putt, tail_putt, itemsToList, cncFor, stepPutStr
  , environmentOf, stepUnsafeIO
  ) where

import Control.Monad (ap, forM_)
import qualified Data.Map as Map
import qualified Data.Set as Set
import GHC.Conc (numCapabilities)
import Heddle.Cnc.Action
import Heddle.Cnc.Run

-- | Who runs a piece of code: a step, or the environment before or inside 'finalize'.
data Role = InStep | InEnvironment | InFinalize

data Scope = Scope !Run !Role

-- | The code of a step, which gets and puts items and puts tags.
newtype StepCode a = StepCode {actionOf :: Scope -> (a -> Action) -> Action}

instance Functor StepCode where
  fmap f code = StepCode $ \scope next -> actionOf code scope (next . f)

instance Applicative StepCode where
  pure a = StepCode $ \_ next -> next a
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad StepCode where
  code >>= continue = StepCode $ \scope next -> actionOf code scope (\a -> actionOf (continue a) scope next)

instance MonadFail StepCode where
  fail = errorWithoutStackTrace

-- | The code that builds a graph, feeds it and collects its results.
newtype GraphCode a = GraphCode (StepCode a) deriving (Functor, Applicative, Monad, MonadFail)

type Step tag = tag -> StepCode ()

-- | The tags that have been put, and the steps that each of them starts.
data TagCol tag = TagCol !Run !(Cell (Set.Set tag, [Step tag]))

data ItemCol key value = ItemCol !Run !(Table key value)

-- | What a scheduler starts from: the whole of the graph's code, leaving its result in a cell.
environmentOf :: Run -> GraphCode a -> Cell (Maybe a) -> Action
environmentOf run (GraphCode code) result =
  actionOf code (Scope run InEnvironment) (\a -> Ask (Change result (\_ -> (Just a, ()))) (\() -> Done))

ask :: Request reply -> StepCode reply
ask request = StepCode $ \_ next -> Ask request next

currentRun :: StepCode Run
currentRun = StepCode $ \(Scope run _) next -> next run

-- | Code that uses a collection of the given run. Were another run let at it, 'runGraph' would not be pure.
within :: Run -> StepCode a -> StepCode a
within owner code = StepCode $ \scope@(Scope run _) next ->
  if run == owner
    then actionOf code scope next
    else errorWithoutStackTrace "CnC: a collection was used outside the run of the graph that made it"
{-# INLINE within #-}

asStep :: Run -> StepCode () -> Action
asStep run code = actionOf code (Scope run InStep) (\() -> Done)

spawn :: Placement -> Action -> StepCode ()
spawn placement step = StepCode $ \_ next -> Spawn placement step (next ())

newTagCol :: GraphCode (TagCol tag)
newTagCol = GraphCode (TagCol <$> currentRun <*> ask (NewCell (Set.empty, [])))

newItemCol :: GraphCode (ItemCol key value)
newItemCol = GraphCode (ItemCol <$> currentRun <*> ask (NewCell Map.empty))

-- | The step runs once for every tag of the collection, whether that was put before or after.
prescribe :: TagCol tag -> Step tag -> GraphCode ()
prescribe (TagCol run cell) step = GraphCode . within run $ do
  earlier <- ask (Change cell (\(tags, steps) -> ((tags, steps ++ [step]), tags)))
  forM_ earlier (spawn Anywhere . asStep run . step)

-- | Starts the collection's steps, unless this tag has been put before.
putt :: Ord tag => TagCol tag -> tag -> StepCode ()
putt = putTag Anywhere

-- | 'putt' as the last action of a step, which lets "Intel.Cnc8" follow a cycle in constant stack.
tail_putt :: Ord tag => TagCol tag -> tag -> StepCode ()
tail_putt = putTag AfterParent

putTag :: Ord tag => Placement -> TagCol tag -> tag -> StepCode ()
putTag placement (TagCol run cell) tag = within run $ do
  steps <- tag `seq` ask (Change cell remember)
  forM_ steps $ \step -> spawn placement (asStep run (step tag))
  where
    remember (tags, steps) =
      let !more = Set.insert tag tags in ((more, steps), if Set.size more == Set.size tags then [] else steps)

-- | Waits until the item has been put.
get :: Ord key => ItemCol key value -> key -> StepCode value
get (ItemCol run items) key = within run . StepCode $ \_ next -> key `seq` Get items key next

-- | Evaluates the value, so that the work is done by this step and not by whoever gets it.
put :: Ord key => ItemCol key value -> key -> value -> StepCode ()
put (ItemCol run items) key value = within run . StepCode $ \_ next -> key `seq` value `seq` Put items key value (next ())

initialize, finalize :: StepCode a -> GraphCode a
initialize = GraphCode
finalize code = GraphCode . StepCode $ \scope@(Scope run role) next -> case role of
  InStep -> actionOf code scope next
  _ -> Quiesce ToFinalize (actionOf code (Scope run InFinalize) next)

graphInStep :: GraphCode a -> StepCode a
graphInStep (GraphCode code) = code

-- | Every item in order of its key, once no step can add another.
itemsToList :: Ord key => ItemCol key value -> StepCode [(key, value)]
itemsToList (ItemCol run items) = within run . StepCode $ \(Scope _ role) next -> case role of
  InFinalize -> Quiesce ToListItems (Ask (ListItems items) next)
  _ -> errorWithoutStackTrace "CnC: itemsToList outside finalize, where more items may yet be put"

stepPutStr :: String -> StepCode ()
stepPutStr = stepUnsafeIO . putStr

-- | The action runs exactly once. If its result depends on the schedule, so may the graph's.
stepUnsafeIO :: IO a -> StepCode a
stepUnsafeIO = ask . Perform

-- | Runs the body for each number from the first to the last, in four ranges for each core.
cncFor :: Int -> Int -> (Int -> StepCode ()) -> StepCode ()
cncFor first final body = currentRun >>= \run -> forM_ [0 .. pieces - 1] $ \piece ->
  spawn Anywhere (iterations run (fromInteger (start piece)) (fromInteger (start (piece + 1) - 1)))
  where
    count = toInteger final - toInteger first + 1
    pieces = min count (4 * toInteger numCapabilities)
    start piece = toInteger first + piece * count `div` pieces
    iterations run number limit
      | number == limit = asStep run (body number)
      | otherwise = asStep run (body number) `followedBy` iterations run (number + 1) limit

-- | One action after another, unless the first has to wait: then the second becomes a step of its
-- own. So how a loop is cut into ranges never decides whether it deadlocks.
followedBy :: Action -> Action -> Action
followedBy action later = case action of
  Done -> later
  Ask request next -> Ask request (\reply -> next reply `followedBy` later)
  Get items key next -> Ask (Peek items key) (maybe (Spawn Anywhere later action) (\value -> next value `followedBy` later))
  Put items key value next -> Put items key value (next `followedBy` later)
  Spawn placement step next -> Spawn placement step (next `followedBy` later)
  Quiesce purpose next -> Quiesce purpose (next `followedBy` later)
