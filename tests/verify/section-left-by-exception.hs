-- A thread that is killed inside a section has left it.
-- verify => none
import Control.Concurrent
import Control.Monad
import Test.Heddle

main :: IO ()
main = do
  lock <- newMVar ()
  let work = withMVar lock (\_ -> exclusive "work" yield)
  worker <- forkIO (forever work)
  killThread worker
  work
