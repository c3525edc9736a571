import Control.Concurrent (forkIO)
import qualified Control.Concurrent.Event as Event
import qualified Control.Concurrent.ReadWriteLock as Lock
import Control.Monad (replicateM)
import Data.IORef

main :: IO ()
main = do
  lock <- Lock.new
  total <- newIORef (0 :: Int)
  finished <- replicateM 2 $ do
    done <- Event.new
    done <$ forkIO (Lock.withWrite lock (readIORef total >>= writeIORef total . (+ 1)) >> Event.set done)
  mapM_ Event.wait finished
  Lock.withRead lock (readIORef total) >>= print
