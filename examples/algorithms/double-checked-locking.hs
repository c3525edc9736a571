-- Double-checked locking. The first thread to need a setting loads it, under a
-- lock. A thread that sees it loaded skips the lock.
--
-- It is right on tso. On pso the flag can overtake the setting, and the thread
-- that skips the lock reads "unset". `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Test.Heddle

main, mended :: IO ()
main = doubleChecked (return ())
mended = doubleChecked fence

doubleChecked :: IO () -> IO ()
doubleChecked order = do
  setting <- newIORef "unset"
  loaded <- newIORef False
  lock <- newMVar ()
  let getSetting = do
        looksLoaded <- readIORef loaded
        unless looksLoaded $ withMVar lock $ \() -> do
          isLoaded <- readIORef loaded
          unless isLoaded $ do
            writeIORef setting "set"
            order -- for pso: the setting comes before the flag
            writeIORef loaded True
        order -- for relaxed: no stale setting
        readIORef setting
  child <- forkIO $ void getSetting
  getSetting >>= assertThat "the setting is there" . (== "set")
