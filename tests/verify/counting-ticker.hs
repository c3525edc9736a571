-- A ticker that counts hides a lost wake-up, and the states never end.
-- verify => stuck
import Control.Concurrent
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [work, asleep] <- replicateM 2 (newIORef False)
  bell <- newEmptyMVar
  _ <- forkIO (forM_ [1 :: Integer ..] (\tick -> print tick >> threadDelay 1000))
  _ <- forkIO (writeIORef work True >> readIORef asleep >>= \sleeps -> when sleeps (putMVar bell ()))
  ready <- readIORef work
  unless ready (writeIORef asleep True >> takeMVar bell)
