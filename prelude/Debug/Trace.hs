{-# LANGUAGE Unsafe #-}

-- | Printing to standard error from pure code.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO, putTraceMsg
  , {-# YIELDING #-} traceWith, traceShowWith, traceEventWith, flushEventLog
  ) where

import Heddle.Base (lazy)
import Heddle.IO (unsafePerformIO)
import Heddle.IO.Error (evaluateString)
import Heddle.IO.Handle (hPutStrLn, stderr)

-- | The message is evaluated first, so that any traces inside it come out whole.
traceIO, putTraceMsg :: String -> IO ()
traceIO message = evaluateString message >>= hPutStrLn stderr
putTraceMsg = traceIO

trace, traceStack :: String -> a -> a
trace message x = case unsafePerformIO (traceIO message) of () -> lazy x
traceStack = trace
{-# NOINLINE trace #-}

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow = trace . show

traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show

-- Events and markers are for GHC's event log, which heddle does not write.

traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker _ x = x

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO _ = return ()

traceWith, traceEventWith :: (a -> String) -> a -> a
traceWith describe x = trace (describe x) x
traceEventWith describe x = traceEvent (describe x) x

traceShowWith :: Show b => (a -> b) -> a -> a
traceShowWith view = traceWith (show . view)

flushEventLog :: IO ()
flushEventLog = return ()
