-- A masked waitQSem can be interrupted while another thread uses the semaphore, though both have a unit.
-- A masked waitQSemN cannot.
import Control.Concurrent
import Control.Exception

killedIn :: IO () -> IO ()
killedIn enter = do
  done <- newEmptyMVar
  _ <- forkIO enter
  victim <- mask_ (forkIO (try enter >>= putMVar done . either (\ThreadKilled -> "killed ") (\() -> "entered ")))
  killThread victim
  takeMVar done >>= putStr

main :: IO ()
main = do
  newQSem 2 >>= killedIn . waitQSem
  newQSemN 2 >>= killedIn . (`waitQSemN` 1)
