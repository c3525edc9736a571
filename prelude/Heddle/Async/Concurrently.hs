-- | Structured concurrency: children that have all ended when the call returns.
module Heddle.Async.Concurrently
  ( race, race_, concurrently, concurrently_, Concurrently (..)
  , mapConcurrently, mapConcurrently_, forConcurrently, forConcurrently_
  , replicateConcurrently, replicateConcurrently_
  ) where

import Control.Applicative
import Control.Concurrent
import Control.Exception
import Control.Monad
import Heddle.Async.Handle (AsyncCancelled (..))
import qualified Heddle.Async.V1 as V1
import Heddle.Thread (orForV1)

type Outcome a = Either SomeException a

-- | How the left or the right child ended. Each child puts exactly one report into an 'MVar'.
type Report a b = Either (Outcome a) (Outcome b)

-- | Must be called masked, so that the child always reports.
startChild :: MVar r -> (Outcome a -> r) -> IO a -> IO ThreadId
startChild reports label action = forkIO (try action >>= uninterruptibleMask_ . putMVar reports . label)

-- | A deadlock wakes the children too, so a second attempt sees how one of them ended.
nextReport :: MVar r -> IO r
nextReport reports = takeMVar reports `catch` \BlockedIndefinitelyOnMVar -> takeMVar reports

-- | Cancels the only child that has yet to report, and waits for it.
cancelLast :: MVar r -> ThreadId -> IO ()
cancelLast reports child = uninterruptibleMask_ (throwTo child AsyncCancelled >> void (nextReport reports))

awaitLast :: MVar r -> ThreadId -> IO r
awaitLast reports child = nextReport reports `onException` cancelLast reports child

-- | Starts both, and hands on the first report with the thread that is left. If this thread is interrupted first,
-- both are cancelled before it waits for either, since one's clean-up may need the other's.
afterFirst :: IO a -> IO b -> (MVar (Report a b) -> ThreadId -> Report a b -> IO c) -> IO c
afterFirst left right continue = mask $ \restore -> do
  reports <- newEmptyMVar
  leftChild <- startChild reports Left (restore left)
  rightChild <- startChild reports Right (restore right)
  -- A child may be unable to take its exception until the other's report is taken, so another thread throws.
  let cancelBoth = uninterruptibleMask_ $ do
        _ <- forkIO (throwTo rightChild AsyncCancelled >> throwTo leftChild AsyncCancelled)
        replicateM_ 2 (nextReport reports)
  first <- nextReport reports `onException` cancelBoth
  continue reports (either (const rightChild) (const leftChild) first) first

resultOf :: Outcome a -> IO a
resultOf = either throwIO return

-- | The first to end wins, and the other is cancelled.
race :: IO a -> IO b -> IO (Either a b)
race left right = afterFirst left right decide `orForV1` V1.race left right
  where decide reports loser first = cancelLast reports loser >> either (fmap Left . resultOf) (fmap Right . resultOf) first

race_ :: IO a -> IO b -> IO ()
race_ left right = void (race left right)

-- | If either fails, the other is cancelled.
concurrently :: IO a -> IO b -> IO (a, b)
concurrently left right = afterFirst left right complete `orForV1` V1.concurrently left right
  where
    complete reports other first = case first of
      Left (Right x) -> awaitLast reports other >>= either reportedTwice (fmap ((,) x) . resultOf)
      Right (Right y) -> awaitLast reports other >>= either (fmap (\x -> (x, y)) . resultOf) reportedTwice
      Left (Left failure) -> cancelLast reports other >> throwIO failure
      Right (Left failure) -> cancelLast reports other >> throwIO failure
    reportedTwice :: Outcome c -> IO d
    reportedTwice _ = error "concurrently: a child reported twice"

concurrently_ :: IO a -> IO b -> IO ()
concurrently_ left right = void (concurrently left right)

-- | As 'concurrently' beside an action that does nothing.
inOwnThread :: IO a -> IO a
inOwnThread action = mask $ \restore -> do
  reports <- newEmptyMVar
  startChild reports id (restore action) >>= awaitLast reports >>= resultOf

-- | Behaves as 'Concurrently', but starts no thread for 'pure', which spares the checker its steps.
data Jobs a = NoJob a | Jobs (IO a)

runJobs :: Jobs a -> IO a
runJobs (NoJob result) = return result
runJobs (Jobs action) = action

instance Functor Jobs where
  fmap f (NoJob result) = NoJob (f result)
  fmap f (Jobs action) = Jobs (f <$> action)

instance Applicative Jobs where
  pure = NoJob
  left <*> right = Jobs $ case (left, right) of
    (NoJob f, NoJob x) -> return (f x)
    (NoJob f, Jobs action) -> f <$> inOwnThread action
    (Jobs action, NoJob x) -> ($ x) <$> inOwnThread action
    (Jobs first, Jobs second) -> uncurry ($) <$> concurrently first second

instance Semigroup a => Semigroup (Jobs a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Jobs a) where
  mempty = pure mempty

mapConcurrently :: Traversable t => (a -> IO b) -> t a -> IO (t b)
mapConcurrently f items = runJobs (traverse (Jobs . f) items) `orForV1` V1.mapConcurrently f items

mapConcurrently_ :: Foldable f => (a -> IO b) -> f a -> IO ()
mapConcurrently_ f items = runJobs (foldMap (Jobs . void . f) items) `orForV1` V1.mapConcurrently_ f items

forConcurrently :: Traversable t => t a -> (a -> IO b) -> IO (t b)
forConcurrently = flip mapConcurrently

forConcurrently_ :: Foldable f => f a -> (a -> IO b) -> IO ()
forConcurrently_ = flip mapConcurrently_

replicateConcurrently :: Int -> IO a -> IO [a]
replicateConcurrently count = mapConcurrently id . replicate count

replicateConcurrently_ :: Int -> IO a -> IO ()
replicateConcurrently_ count = mapConcurrently_ id . replicate count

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
