-- One binding makes several variables, and thunks that need it are carried past many steps before it is evaluated.
import Control.Concurrent
import Control.Concurrent.STM
import Data.Array.IO
import System.IO.Unsafe

data Shared = Shared {lock :: MVar (), queue :: TQueue Int, channel :: Chan Int, flags :: IOUArray Int Int}

shared :: Shared
shared = unsafePerformIO (Shared <$> newMVar () <*> newTQueueIO <*> newChan <*> newListArray (1, 2) [0, 0])
{-# NOINLINE shared #-}

main :: IO ()
main = do
  _ <- forkIO $ do
    writeArray (flags shared) 1 1
    readArray (flags shared) 2 >>= writeChan (channel shared)
    atomically (writeTQueue (queue shared) 7)
  writeArray (flags shared) 2 1
  mine <- readArray (flags shared) 1
  theirs <- readChan (channel shared)
  queued <- withMVar (lock shared) $ \() -> atomically (readTQueue (queue shared))
  print (mine, theirs, queued)
