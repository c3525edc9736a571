-- Readers and writers. The first reader in locks the room for all readers, and the last one
-- out unlocks it. Two readers and a writer come back for ever.
--
-- If the readers overlap, the room is never empty, and the writer starves on any machine.
-- In `--entry mended` everybody passes a turnstile, which a waiting writer holds shut.
import Control.Concurrent
import Control.Monad
import Data.IORef
import Test.Heddle

main, mended :: IO ()
main = library id
mended = newMVar () >>= \turnstile -> library (\enter -> takeMVar turnstile >> enter >> putMVar turnstile ())

library :: (IO () -> IO ()) -> IO ()
library queueing = do
  room <- newMVar ()
  readers <- newMVar (0 :: Int)
  -- Only the properties use these two.
  reading <- newIORef (0 :: Int)
  writing <- newIORef False
  invariant "nobody reads during a write" $ (\count writes -> count == 0 || not writes) <$> readIORef reading <*> readIORef writing
  let arrive = takeMVar readers >>= \count -> when (count == 0) (takeMVar room) >> (putMVar readers $! count + 1)
      depart = takeMVar readers >>= \count -> when (count == 1) (putMVar room ()) >> (putMVar readers $! count - 1)
      reader = forever $ do
        eventually "read" (queueing arrive)
        company <- atomicModifyIORef' reading (\count -> (count + 1, count))
        sometimes "two read at once" (company > 0)
        atomicModifyIORef' reading (\count -> (count - 1, ()))
        depart
  replicateM_ 2 (forkIO reader)
  forever $ do
    eventually "write" (queueing (takeMVar room))
    atomicWriteIORef writing True
    atomicWriteIORef writing False
    putMVar room ()
