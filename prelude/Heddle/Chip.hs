-- | What the simulated many-core chip offers, and what stands in for it everywhere else.
module Heddle.Chip
  ( Coherence (..), chipCoherence, fence, spinUntil
  , newPlacedCells, selfInvalidateCells, copyCells
  , Event, newEvent, notify, tryAwait, await
  ) where

import Control.Concurrent.MVar
import Control.Monad (unless, zipWithM_, (<$!>))
import Heddle.Array.Cells
import Heddle.STM (atomically)
import Heddle.Thread (yield)

foreign import prim "chipCoherence" primCoherence :: IO Int
foreign import prim "placeArray" primPlace :: Cells a -> Int -> IO ()
foreign import prim "selfInvalidate" selfInvalidateCells :: Cells a -> Int -> Int -> IO ()
foreign import prim "copyCells" primCopy :: Cells a -> Int -> Cells a -> Int -> Int -> IO Bool
foreign import prim "fence" primFence :: IO Bool
foreign import prim "pause" primPause :: Int -> IO Int
foreign import prim "newPort" primNewPort :: IO Int
foreign import prim "notify" primNotify :: Int -> IO ()
foreign import prim "takeMessage" primTakeMessage :: Int -> IO Bool

data Coherence = Software | Directory | HomeForward
  deriving (Eq, Show, Enum, Bounded)

-- | 'Nothing' unless the program is running on the simulated chip.
chipCoherence :: IO (Maybe Coherence)
chipCoherence = fmap (\number -> if number < 0 then Nothing else Just (toEnum number)) primCoherence

-- | The same as @atomically (return ())@, and quicker.
fence :: IO ()
fence = primFence >>= \isDone -> unless isDone (atomically (return ()))
{-# INLINE fence #-}

-- | Tries until there is a result, with longer and longer pauses.
spinUntil :: IO (Maybe a) -> IO a
spinUntil attempt = turn 0
  where turn turns = attempt >>= maybe (primPause turns >>= \next -> yield >> turn next) return
{-# INLINE spinUntil #-}

-- | Cells on cache lines of their own, homed at this core or else by the hash.
newPlacedCells :: Maybe Int -> Int -> a -> IO (Cells a)
newPlacedCells home count initial = do
  cells <- newCellsIO count initial
  primPlace cells (maybe (-1) id home)
  return cells

-- | The source and its first cell, the target and its first cell, and a count.
copyCells :: Cells a -> Int -> Cells a -> Int -> Int -> IO ()
copyCells source from target to count = do
  isDone <- primCopy source from target to count
  unless isDone $ mapM (readCellIO source) (take count [from ..]) >>= zipWithM_ (writeCellIO target) [to ..]

-- | One thread notifies another, which must take each notification before the next is sent.
data Event = Port !Int | Box !(MVar ())

newEvent :: IO Event
newEvent = primNewPort >>= \port -> if port < 0 then Box <$!> newEmptyMVar else return $! Port port

notify :: Event -> IO ()
notify (Port port) = primNotify port
notify (Box box) = putMVar box ()

tryAwait :: Event -> IO Bool
tryAwait (Port port) = primTakeMessage port
tryAwait (Box box) = fmap (== Just ()) (tryTakeMVar box)

await :: Event -> IO ()
await (Port port) = spinUntil (fmap (\hasCome -> if hasCome then Just () else Nothing) (primTakeMessage port))
await (Box box) = takeMVar box
