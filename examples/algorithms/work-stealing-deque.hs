-- A work-stealing deque, after Chase and Lev, that holds the tasks 'a' and 'b'.
-- The owner takes from the bottom, with no atomic step unless one task is left.
-- A thief steals twice from the top. The output is every task that was run.
--
-- The owner writes `bottom` and reads `top`, so on tso the thief can miss its
-- claim, and both run 'b': "abb". `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Data.List (nub, sort)
import Test.Heddle

main, mended :: IO ()
main = deque (return ())
mended = deque fence

deque :: IO () -> IO ()
deque order = do
  let tasks = "ab"
  top <- newIORef 0
  bottom <- newIORef (length tasks)
  loot <- newEmptyMVar
  let claimTop t = atomicModifyIORef' top $ \now ->
        if now == t then (t + 1, [tasks !! t]) else (now, [])
      steal = do
        t <- readIORef top
        order -- for relaxed: no stale bottom
        b <- readIORef bottom
        if t < b then claimTop t else return []
      takeOwn = do
        b <- subtract 1 <$> readIORef bottom
        writeIORef bottom b
        order -- for tso: the claim comes before the look
        t <- readIORef top
        if t < b
          then return [tasks !! b]
          else (if t == b then claimTop t else return []) <* writeIORef bottom (b + 1)
  thief <- forkIO $ replicateM 2 steal >>= putMVar loot . concat
  mine <- takeOwn
  stolen <- takeMVar loot
  let done = sort (mine ++ stolen)
  putStrLn done
  assertThat "no task runs twice" (done == nub done)
