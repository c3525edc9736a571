-- | Structured concurrency: children that have all ended when the call returns.
module Heddle.Async.Concurrently
  ( race, race_, concurrently, concurrently_, Concurrently (..)
  , mapConcurrently, mapConcurrently_, forConcurrently, forConcurrently_
  , replicateConcurrently, replicateConcurrently_
  ) where

import Control.Applicative
import Control.Concurrent (threadDelay)
import Control.Exception
import Control.Monad
import Data.Foldable (toList)
import Data.Traversable (mapAccumL)
import Heddle.Async.Handle
import Heddle.Async.Wait

-- | The first to end wins, and the other is cancelled.
race :: IO a -> IO b -> IO (Either a b)
race left right = withAsync left $ \first -> withAsync right $ \second ->
  waitEitherCatch first second >>= either (fmap Left . rethrow) (fmap Right . rethrow)
  where
    rethrow :: Either SomeException c -> IO c
    rethrow = either throwIO return

race_ :: IO a -> IO b -> IO ()
race_ left right = void (race left right)

-- | If either fails, the other is cancelled. After success nothing is left to cancel, which
-- spares the model checker those steps.
concurrently :: IO a -> IO b -> IO (a, b)
concurrently left right = mask $ \restore -> do
  first <- async (restore left)
  second <- async (restore right)
  restore (waitBoth first second) `onException` (uninterruptibleCancel second >> uninterruptibleCancel first)

concurrently_ :: IO a -> IO b -> IO ()
concurrently_ left right = void (concurrently left right)

-- | Runs a list of actions as a balanced tree of pairs, so that a result passes through few threads.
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

forConcurrently :: Traversable t => t a -> (a -> IO b) -> IO (t b)
forConcurrently = flip mapConcurrently

forConcurrently_ :: Foldable f => f a -> (a -> IO b) -> IO ()
forConcurrently_ = flip mapConcurrently_

replicateConcurrently :: Int -> IO a -> IO [a]
replicateConcurrently count = allOf . replicate count

replicateConcurrently_ :: Int -> IO a -> IO ()
replicateConcurrently_ count = void . replicateConcurrently count

-- | '<*>' is 'concurrently' and '<|>' is 'race'.
newtype Concurrently a = Concurrently {runConcurrently :: IO a}

instance Functor Concurrently where
  fmap f (Concurrently action) = Concurrently (f <$> action)

instance Applicative Concurrently where
  pure = Concurrently . return
  Concurrently left <*> Concurrently right = Concurrently (uncurry ($) <$> concurrently left right)

instance Alternative Concurrently where
  empty = Concurrently (forever (threadDelay maxBound))
  Concurrently left <|> Concurrently right = Concurrently (either id id <$> race left right)

instance Semigroup a => Semigroup (Concurrently a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Concurrently a) where
  mempty = pure mempty
