-- The worker could work for ever only if main never woke, and it ends up idle on every schedule.
-- verify => none
import Control.Concurrent
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  stop <- newIORef False
  jobs <- newChan
  let work = readIORef stop >>= \stopped -> if stopped then forever (readChan jobs >>= putStrLn) else putStrLn "busy" >> work
  _ <- forkIO work
  threadDelay 1000
  writeIORef stop True
  threadDelay 1000
