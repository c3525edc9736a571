{-# LANGUAGE RankNTypes #-}

-- | Threads: starting, naming, delaying and interrupting them.
module Heddle.Thread where

import Heddle.Driver (disregard)
import Heddle.Exception
import Heddle.IO
import Heddle.IO.Error (evaluateString)
import Heddle.Weak (Weak, mkWeak)

-- | Opaque, so that the runtime can tell who holds one.
data ThreadId

instance Eq ThreadId where
  (==) = sameThread

instance Ord ThreadId where
  compare left right = compare (threadNumber left) (threadNumber right)

instance Show ThreadId where
  showsPrec precedence thread = showParen (precedence >= 11) (showString "ThreadId " . shows (threadNumber thread))

foreign import prim "sameThread" sameThread :: ThreadId -> ThreadId -> Bool
foreign import prim "threadNumber" threadNumber :: ThreadId -> Int
foreign import prim "fork" primFork :: IO () -> IO ThreadId
foreign import prim "forkOn" primForkOn :: Int -> IO () -> IO ThreadId
foreign import prim "myThreadId" myThreadId :: IO ThreadId
foreign import prim "yield" yield :: IO ()
foreign import prim "delay" primDelay :: Int -> IO ()
foreign import prim "throwTo" primThrowTo :: ThreadId -> SomeException -> IO ()
foreign import prim "threadStatus" primThreadStatus :: ThreadId -> IO Int
foreign import prim "threadDied" threadDied :: String -> IO ()
foreign import prim "capabilities" getNumCapabilities :: IO Int
foreign import prim "hasInterrupts" hasInterrupts :: IO Bool
foreign import prim "replaysV1" replaysV1 :: IO Bool

-- | A schedule of format @v1@ counts the library's steps, so its replay gets the action that it was recorded with.
orForV1 :: IO a -> IO a -> IO a
orForV1 present recorded = replaysV1 >>= \isV1 -> if isV1 then recorded else present

threadDelay :: Int -> IO ()
threadDelay microseconds = disregard (-1) microseconds >>= primDelay

forkIO :: IO () -> IO ThreadId
forkIO action = primFork (catchMasked action reportDeath)

forkOn :: Int -> IO () -> IO ThreadId
forkOn core action = primForkOn core (catchMasked action reportDeath)

forkIOWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkIOWithUnmask body = forkIO (body unsafeUnmask)

forkOnWithUnmask :: Int -> ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOnWithUnmask core body = forkOn core (body unsafeUnmask)

-- | Being killed, or blocked for ever, is an ordinary way for a forked thread to end.
reportDeath :: SomeException -> IO ()
reportDeath exception = catchMasked report reportDeath
  where
    report
      | Just ThreadKilled <- fromException exception = return ()
      | Just BlockedIndefinitelyOnMVar <- fromException exception = return ()
      | Just BlockedIndefinitelyOnSTM <- fromException exception = return ()
      | otherwise = evaluateString (displayException exception) >>= threadDied

throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo target exception = primThrowTo target (toException exception)

killThread :: ThreadId -> IO ()
killThread target = throwTo target ThreadKilled

-- | The pointer lives while the thread runs or the @ThreadId@ is held, and does not make the thread reachable.
mkWeakThreadId :: ThreadId -> IO (Weak ThreadId)
mkWeakThreadId thread = thread `seq` mkWeak thread thread Nothing

data BlockReason
  = BlockedOnMVar | BlockedOnBlackHole | BlockedOnException | BlockedOnSTM | BlockedOnForeignCall | BlockedOnOther
  deriving (Eq, Ord, Show)

data ThreadStatus = ThreadRunning | ThreadFinished | ThreadBlocked BlockReason | ThreadDied
  deriving (Eq, Ord, Show)

threadStatus :: ThreadId -> IO ThreadStatus
threadStatus thread = fmap decode (primThreadStatus thread)
  where
    decode :: Int -> ThreadStatus
    decode 0 = ThreadRunning
    decode 1 = ThreadFinished
    decode 2 = ThreadBlocked BlockedOnMVar
    decode 3 = ThreadBlocked BlockedOnSTM
    decode 4 = ThreadBlocked BlockedOnBlackHole
    decode 5 = ThreadBlocked BlockedOnException
    decode _ = ThreadBlocked BlockedOnOther

-- | A thread's number tells the core that it started on. None is reported as pinned.
threadCapability :: ThreadId -> IO (Int, Bool)
threadCapability thread = fmap (\cores -> (threadNumber thread `rem` cores, False)) getNumCapabilities

-- | The number of cores is fixed by @-j@ when the program starts; this only checks its argument.
setNumCapabilities :: Int -> IO ()
setNumCapabilities count
  | count <= 0 = fail ("setNumCapabilities: Capability count (" ++ show count ++ ") must be positive")
  | otherwise = return ()
