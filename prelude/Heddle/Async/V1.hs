-- | Structured concurrency for the replay of a @v1@ schedule, which counts the steps of these versions.
-- Nothing here, and nothing that it calls, may gain or lose a step.
module Heddle.Async.V1 (race, concurrently, mapConcurrently, mapConcurrently_) where

import Control.Exception
import Control.Monad (void)
import Data.Foldable (toList)
import Data.Traversable (mapAccumL)
import Heddle.Async.Handle
import Heddle.Async.Wait

race :: IO a -> IO b -> IO (Either a b)
race left right = withAsync left $ \first -> withAsync right $ \second ->
  waitEitherCatch first second >>= either (fmap Left . rethrow) (fmap Right . rethrow)
  where
    rethrow :: Either SomeException c -> IO c
    rethrow = either throwIO return

concurrently :: IO a -> IO b -> IO (a, b)
concurrently left right = mask $ \restore -> do
  first <- async (restore left)
  second <- async (restore right)
  restore (waitBoth first second) `onException` (uninterruptibleCancel second >> uninterruptibleCancel first)

allOf :: [IO a] -> IO [a]
allOf [] = return []
allOf [action] = (: []) <$> action
allOf actions = uncurry (++) <$> concurrently (allOf front) (allOf back)
  where (front, back) = splitAt (length actions `div` 2) actions

mapConcurrently :: Traversable t => (a -> IO b) -> t a -> IO (t b)
mapConcurrently f items = refill <$> allOf (map f (toList items))
  where refill results = snd (mapAccumL (\rest _ -> (tail rest, head rest)) results items)

mapConcurrently_ :: Foldable f => (a -> IO b) -> f a -> IO ()
mapConcurrently_ f = void . allOf . map f . toList
