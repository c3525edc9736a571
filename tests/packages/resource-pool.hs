import Control.Concurrent
import Control.Monad (replicateM)
import Data.IORef
import Data.Pool

main :: IO ()
main = do
  pool <- createPool (newIORef (0 :: Int)) (\_ -> return ()) 1 3600 1
  finished <- replicateM 2 $ do
    done <- newEmptyMVar
    done <$ forkIO (withResource pool (\uses -> readIORef uses >>= writeIORef uses . (+ 1)) >>= putMVar done)
  mapM_ takeMVar finished
  withResource pool readIORef >>= print
