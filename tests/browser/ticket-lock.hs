-- A ticket lock. A thread draws a ticket, and waits until its number is served.
-- Two threads add 1 under the lock.
--
-- Drawing a ticket is a read and then a write, so even on sc both can draw the
-- same one. Then both go in, and the count is 1; or one misses its turn, and
-- spins for ever. `--entry mended` draws atomically, and has fences.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.IORef

main, mended :: IO ()
main = ticketLock draw (return ())
  where
    draw next = do
      ticket <- readIORef next
      writeIORef next (ticket + 1)
      return ticket
mended = ticketLock draw (atomically (return ()))
  where
    draw next = atomicModifyIORef' next (\ticket -> (ticket + 1, ticket))

ticketLock :: (IORef Int -> IO Int) -> IO () -> IO ()
ticketLock draw fence = do
  next <- newIORef 0
  serving <- newIORef 0
  count <- newIORef (0 :: Int)
  done <- newEmptyMVar
  let increment = do
        ticket <- draw next
        let wait = readIORef serving >>= \now -> unless (now == ticket) wait
        wait
        fence -- for relaxed: no stale count
        modifyIORef' count (+ 1)
        fence -- for pso: the count comes before the release
        writeIORef serving (ticket + 1)
  child <- forkIO $ increment >> putMVar done ()
  increment
  takeMVar done
  readIORef count >>= print
