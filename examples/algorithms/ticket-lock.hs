-- A ticket lock. A thread draws a ticket, and waits until its number is served.
-- Two threads take it for ever, so two ticket numbers are enough.
--
-- Drawing a ticket is a read and then a write, so even on sc both can draw the
-- same one. Then both go in, or one misses its turn. `--entry mended` draws atomically.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Test.Heddle

main, mended :: IO ()
main = ticketLock $ \next -> do
  ticket <- readIORef next
  writeIORef next (after ticket)
  return ticket
mended = ticketLock $ \next -> atomicModifyIORef' next (\ticket -> (after ticket, ticket))

after :: Int -> Int
after ticket = (ticket + 1) `mod` 2

ticketLock :: (IORef Int -> IO Int) -> IO ()
ticketLock draw = do
  next <- newIORef 0
  serving <- newIORef 0
  let await ticket = readAcquire serving >>= \now -> unless (now == ticket) (await ticket)
      worker = forever $ do
        ticket <- eventually "enter" (draw next >>= \ticket -> ticket <$ await ticket)
        exclusive "the critical section" (return ())
        writeRelease serving (after ticket)
        threadDelay 1000
  child <- forkIO worker
  worker
