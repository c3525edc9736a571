{-# LANGUAGE ExistentialQuantification, RankNTypes #-}
-- | Starting, awaiting, cancelling and linking one asynchronous action.
module Heddle.Async.Handle
  ( Async, asyncThreadId, compareAsyncs
  , async, asyncBound, asyncOn, asyncWithUnmask, asyncOnWithUnmask
  , withAsync, withAsyncBound, withAsyncOn, withAsyncWithUnmask, withAsyncOnWithUnmask
  , wait, waitSTM, waitCatch, waitCatchSTM, poll, pollSTM
  , AsyncCancelled (..), cancel, cancelWith, uninterruptibleCancel
  , ExceptionInLinkedThread (..), link, linkOnly, link2, link2Only
  ) where

import Control.Concurrent
import Control.Concurrent.STM.TMVar
import Control.Exception
import Control.Monad
import Control.Monad.STM
import Data.Maybe (isNothing)

data Async a = Async {asyncThreadId :: !ThreadId, waitCatchSTM :: STM (Either SomeException a)}

instance Eq (Async a) where
  left == right = asyncThreadId left == asyncThreadId right

instance Ord (Async a) where
  compare = compareAsyncs

instance Functor Async where
  fmap f (Async thread outcome) = Async thread (fmap f <$> outcome)

compareAsyncs :: Async a -> Async b -> Ordering
compareAsyncs left right = compare (asyncThreadId left) (asyncThreadId right)

-- | How a thread is started: it is handed the function that unmasks exceptions.
type Fork = ((forall b. IO b -> IO b) -> IO ()) -> IO ThreadId

-- | Must be called masked, so that the child always reports.
spawn :: Fork -> ((forall b. IO b -> IO b) -> IO a) -> IO (Async a)
spawn fork action = do
  outcome <- newEmptyTMVarIO
  thread <- fork (\unmask -> try (action unmask) >>= atomically . putTMVar outcome)
  return (Async thread (readTMVar outcome))

start :: Fork -> ((forall b. IO b -> IO b) -> IO a) -> IO (Async a)
start fork action = mask $ \restore -> spawn fork (\unmask -> restore (action unmask))

scoped :: Fork -> ((forall c. IO c -> IO c) -> IO a) -> (Async a -> IO b) -> IO b
scoped fork action inner = mask $ \restore -> do
  child <- spawn fork (\unmask -> restore (action unmask))
  result <- restore (inner child) `onException` uninterruptibleCancel child
  result <$ uninterruptibleCancel child

async, asyncBound :: IO a -> IO (Async a)
async action = start forkIOWithUnmask (\_ -> action)
asyncBound = async

asyncOn :: Int -> IO a -> IO (Async a)
asyncOn core action = start (forkOnWithUnmask core) (\_ -> action)

asyncWithUnmask :: ((forall b. IO b -> IO b) -> IO a) -> IO (Async a)
asyncWithUnmask action = start forkIOWithUnmask action

asyncOnWithUnmask :: Int -> ((forall b. IO b -> IO b) -> IO a) -> IO (Async a)
asyncOnWithUnmask core action = start (forkOnWithUnmask core) action

-- | The child never outlives the inner action.
withAsync, withAsyncBound :: IO a -> (Async a -> IO b) -> IO b
withAsync action = scoped forkIOWithUnmask (\_ -> action)
withAsyncBound = withAsync

withAsyncOn :: Int -> IO a -> (Async a -> IO b) -> IO b
withAsyncOn core action = scoped (forkOnWithUnmask core) (\_ -> action)

withAsyncWithUnmask :: ((forall c. IO c -> IO c) -> IO a) -> (Async a -> IO b) -> IO b
withAsyncWithUnmask action = scoped forkIOWithUnmask action

withAsyncOnWithUnmask :: Int -> ((forall c. IO c -> IO c) -> IO a) -> (Async a -> IO b) -> IO b
withAsyncOnWithUnmask core action = scoped (forkOnWithUnmask core) action

wait :: Async a -> IO a
wait = waitCatch >=> either throwIO return

waitSTM :: Async a -> STM a
waitSTM = waitCatchSTM >=> either throwSTM return

-- | A deadlock wakes the child too. Waiting once more reports its exception, which names the cause.
waitCatch :: Async a -> IO (Either SomeException a)
waitCatch child = await `catch` \BlockedIndefinitelyOnSTM -> await
  where await = atomically (waitCatchSTM child)

poll :: Async a -> IO (Maybe (Either SomeException a))
poll = atomically . pollSTM

pollSTM :: Async a -> STM (Maybe (Either SomeException a))
pollSTM child = (Just <$> waitCatchSTM child) `orElse` return Nothing

data AsyncCancelled = AsyncCancelled deriving (Eq, Show)

instance Exception AsyncCancelled where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | Returns only when the child has ended.
cancel :: Async a -> IO ()
cancel child = cancelWith child AsyncCancelled

cancelWith :: Exception e => Async a -> e -> IO ()
cancelWith child reason = throwTo (asyncThreadId child) reason <* waitCatch child

uninterruptibleCancel :: Async a -> IO ()
uninterruptibleCancel = uninterruptibleMask_ . cancel

data ExceptionInLinkedThread = forall a. ExceptionInLinkedThread (Async a) SomeException

instance Show ExceptionInLinkedThread where
  showsPrec precedence (ExceptionInLinkedThread child cause) =
    showParen (precedence >= 11) $
      showString "ExceptionInLinkedThread " . showsPrec 11 (asyncThreadId child) . showChar ' ' . showsPrec 11 cause

instance Exception ExceptionInLinkedThread where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

isFailure :: SomeException -> Bool
isFailure thrown = isNothing (fromException thrown :: Maybe AsyncCancelled)

-- | If the child fails, the calling thread gets its exception.
link :: Async a -> IO ()
link = linkOnly isFailure

linkOnly :: (SomeException -> Bool) -> Async a -> IO ()
linkOnly matters child = do
  parent <- myThreadId
  watch (waitCatch child >>= forward matters child parent)

-- | If either fails, the other gets its exception.
link2 :: Async a -> Async b -> IO ()
link2 = link2Only isFailure

link2Only :: (SomeException -> Bool) -> Async a -> Async b -> IO ()
link2Only matters left right = watch . join . atomically $
  (forward matters left (asyncThreadId right) <$> waitCatchSTM left)
    `orElse` (forward matters right (asyncThreadId left) <$> waitCatchSTM right)

forward :: (SomeException -> Bool) -> Async a -> ThreadId -> Either SomeException a -> IO ()
forward matters child target (Left cause) | matters cause = throwTo target (ExceptionInLinkedThread child cause)
forward _ _ _ _ = return ()

-- | Runs a watcher that survives being woken by a deadlock.
watch :: IO () -> IO ()
watch watcher = void (mask_ (forkIO persist))
  where persist = watcher `catch` \(SomeException _) -> persist
