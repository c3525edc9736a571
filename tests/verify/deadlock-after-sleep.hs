-- The wait can lead only to a deadlock, so that is the one fault.
-- verify --all-faults => deadlock
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  [a, b] <- replicateM 2 (newMVar ())
  done <- newEmptyMVar
  let both x y = withMVar x (\_ -> withMVar y pure) >> putMVar done ()
  mapM_ forkIO [both a b, both b a]
  threadDelay 1000
  replicateM_ 2 (takeMVar done)
