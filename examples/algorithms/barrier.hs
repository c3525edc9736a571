-- A barrier that two threads meet at for ever. Each counts itself in. The last one resets
-- the count, and flips the sense that the other is watching.
--
-- Here the flip comes first, so the other can count itself in for the next round before
-- the reset wipes that out. Then both wait for ever. `--entry mended` resets first.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Test.Heddle

main, mended :: IO ()
main = barrier (\reset open -> open >> reset)
mended = barrier (\reset open -> reset >> open)

barrier :: (IO () -> IO () -> IO ()) -> IO ()
barrier finishRound = do
  missing <- newIORef (2 :: Int)
  sense <- newIORef False
  [round0, round1] <- replicateM 2 (newIORef (0 :: Int))
  let await wanted = readAcquire sense >>= \now -> unless (now == wanted) (await wanted)
      meet wanted = do
        left <- atomicModifyIORef' missing (\count -> (count - 1, count - 1))
        if left == 0 then finishRound (writeIORef missing 2) (writeRelease sense wanted) else await wanted
      -- Rounds are counted modulo 4, which keeps the states finite.
      worker mine theirs number = do
        writeIORef mine number
        eventually "pass" (meet (odd number))
        other <- readIORef theirs
        assertThat "the other has reached this round" (other `elem` [number, (number + 1) `mod` 4])
        worker mine theirs ((number + 1) `mod` 4)
  child <- forkIO (worker round1 round0 1)
  worker round0 round1 1
