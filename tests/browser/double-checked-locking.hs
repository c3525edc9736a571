-- Double-checked locking. The first thread to need a setting loads it, under a
-- lock. A thread that sees it loaded skips the lock.
--
-- It is right on tso. On pso the flag can overtake the setting, and the thread
-- that skips the lock prints "unset". `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.IORef

main, mended :: IO ()
main = doubleChecked (return ())
mended = doubleChecked (atomically (return ()))

doubleChecked :: IO () -> IO ()
doubleChecked fence = do
  setting <- newIORef "unset"
  loaded <- newIORef False
  lock <- newMVar ()
  let getSetting = do
        looksLoaded <- readIORef loaded
        unless looksLoaded $ withMVar lock $ \() -> do
          isLoaded <- readIORef loaded
          unless isLoaded $ do
            writeIORef setting "set"
            fence -- for pso: the setting comes before the flag
            writeIORef loaded True
        fence -- for relaxed: no stale setting
        readIORef setting
  child <- forkIO $ void getSetting
  getSetting >>= putStrLn
