-- | Abandoning an action that takes too long.
module System.Timeout (Timeout, timeout) where

import Control.Concurrent (forkIOWithUnmask, killThread, myThreadId, threadDelay)
import Control.Exception
import Data.IORef

-- | The reference is never read: its identity tells nested timeouts apart with no shared counter.
newtype Timeout = Timeout (IORef ()) deriving Eq

instance Show Timeout where
  show _ = "<<timeout>>"

instance Exception Timeout where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | Gives the action so many microseconds; a negative number means no limit.
timeout :: Int -> IO a -> IO (Maybe a)
timeout microseconds action
  | microseconds < 0 = Just <$> action
  | microseconds == 0 = return Nothing
  | otherwise = do
      worker <- myThreadId
      expiry <- Timeout <$> newIORef ()
      let startTimer = forkIOWithUnmask $ \unmask -> unmask (threadDelay microseconds >> throwTo worker expiry)
          ours thrown = if thrown == expiry then Just () else Nothing
      handleJust ours (\() -> return Nothing) $
        bracket startTimer (uninterruptibleMask_ . killThread) (\_ -> Just <$> action)
