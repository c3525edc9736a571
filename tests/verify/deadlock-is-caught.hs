-- A deadlock that main catches is none.
-- verify => none
import Control.Concurrent
import Control.Exception
import Control.Monad

main :: IO ()
main = do
  box <- newMVar ()
  _ <- forkIO (takeMVar box)
  threadDelay 1000
  takeMVar box `catch` \BlockedIndefinitelyOnMVar -> putStrLn "too late"
