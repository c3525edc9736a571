-- Talk gathers the threads on one core, and computing or a spark spreads them again. Threads that wait in each way,
-- on every core, sit through several such moves, and so do top-level values, weak pointers and stable names.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import Control.Parallel
import Data.IORef
import System.IO.Unsafe (unsafePerformIO)
import System.Mem.StableName
import System.Mem.Weak

counter :: IORef Int
counter = unsafePerformIO (newIORef 0)
{-# NOINLINE counter #-}

gate :: MVar Int
gate = unsafePerformIO newEmptyMVar
{-# NOINLINE gate #-}

-- Its evaluation is blocked until the end.
late :: Int
late = unsafePerformIO (takeMVar gate) + 1
{-# NOINLINE late #-}

fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

onFourCores :: IO a -> IO [Async a]
onFourCores action = mapM (`asyncOn` action) [0 .. 3]

main :: IO ()
main = do
  (box, flag) <- (,) <$> newEmptyMVar <*> newTVarIO (0 :: Int)
  readers <- onFourCores (readMVar box)
  watchers <- onFourCores (atomically (readTVar flag >>= \n -> n <$ check (n > 0)))
  stalled <- onFourCores (evaluate late)
  sleepers <- onFourCores (threadDelay 1000000000)
  deaf <- uninterruptibleMask_ (forkOn 1 (void (readMVar box)))
  killer <- asyncOn 2 (killThread deaf)
  key <- newIORef 'k'
  (weak, name) <- (,) <$> mkWeakIORef key (return ()) <*> makeStableName key

  forM_ [1 .. 4] $ \turn -> do
    onFourCores (replicateM_ 4000 (atomicModifyIORef' counter (\n -> (n + 1, ())))) >>= mapM_ wait
    let shared = map fib [turn .. turn + 20]
    if even turn
      then onFourCores (evaluate (sum shared)) >>= mapM wait >>= print
      else print (last shared `par` sum shared)

  putMVar box 'b' >> atomically (writeTVar flag 7) >> putMVar gate 8
  (,,) <$> mapM wait readers <*> mapM wait watchers <*> mapM wait stalled >>= print
  wait killer >> mapM_ cancel sleepers
  readIORef counter >>= print
  deRefWeak weak >>= mapM readIORef >>= print
  makeStableName key >>= print . (== name)
  readIORef key >>= print
