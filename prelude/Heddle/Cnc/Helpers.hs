-- | What the original package has beyond the paper's interface, and its examples use.
module Heddle.Cnc.Helpers
  ( prescribeNT, forkStep, cncFor2D, for_, stepUnsafeIO, cncUnsafeIO, cncPutStr, Item, newItem, readItem, putItem
  , forM_, myThreadId
  ) where

import Control.Concurrent (myThreadId)
import Control.Monad (forM_)
import Data.Ord (comparing)
import Data.Unique
import Heddle.Cnc.Api

-- | A new tag collection, which starts these steps.
prescribeNT :: [Step tag] -> GraphCode (TagCol tag)
prescribeNT steps = newTagCol >>= \tags -> tags <$ mapM_ (prescribe tags) steps

-- | Starts a step that needs no tag.
forkStep :: StepCode () -> StepCode ()
forkStep = cncFor 0 0 . const

-- | From one corner to the other, both included.
cncFor2D :: (Int, Int) -> (Int, Int) -> (Int -> Int -> StepCode ()) -> StepCode ()
cncFor2D (firstRow, firstColumn) (lastRow, lastColumn) body = cncFor firstRow lastRow (cncFor firstColumn lastColumn . body)

-- | A loop in one step, which stops before its end.
for_ :: (Num number, Ord number, Monad m) => number -> number -> (number -> m a) -> m ()
for_ start end body = mapM_ body (takeWhile (< end) (iterate (+ 1) start))

cncUnsafeIO :: IO a -> GraphCode a
cncUnsafeIO = initialize . stepUnsafeIO

cncPutStr :: String -> GraphCode ()
cncPutStr = initialize . stepPutStr

-- | An item outside any collection. It has an order only so that it can be part of a tag.
data Item a = Item {identity :: Unique, holder :: ItemCol () a}

instance Eq (Item a) where
  one == other = identity one == identity other

instance Ord (Item a) where
  compare = comparing identity

newItem :: StepCode (Item a)
newItem = Item <$> stepUnsafeIO newUnique <*> graphInStep newItemCol

readItem :: Item a -> StepCode a
readItem item = get (holder item) ()

putItem :: Item a -> a -> StepCode ()
putItem item = put (holder item) ()
