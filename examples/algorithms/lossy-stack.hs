-- The lossy stack, on which the atomic-free runtime keeps its sparks. It has no
-- lock and no atomic step. Two workers each push a task, and then pop one.
--
-- A race may lose a task or hand it out twice, which a spark can bear. But a pop
-- must never give a slot that nobody has filled, shown as '?'. Without fences
-- that happens on pso. `--entry mended` has the paper's two fences.
import Control.Concurrent
import Control.Concurrent.Memory
import Data.Array.IO
import Data.IORef
import Data.List (sort)
import Test.Heddle

main, mended :: IO ()
main = lossyStack (return ())
mended = lossyStack fence

lossyStack :: IO () -> IO ()
lossyStack order = do
  slots <- newArray (0, 1) '?' :: IO (IOArray Int Char)
  top <- newIORef 0
  answer <- newEmptyMVar
  let push task = do
        height <- readIORef top
        writeArray slots height task
        order -- for pso: the task comes before the new top
        writeIORef top (height + 1)
      pop = do
        height <- readIORef top
        order -- for relaxed: no stale slot
        if height == 0
          then return []
          else do
            task <- readArray slots (height - 1)
            writeIORef top (height - 1)
            return [task]
  child <- forkIO $ push 'b' >> pop >>= putMVar answer
  mine <- push 'a' >> pop
  theirs <- takeMVar answer
  assertThat "every popped slot was filled" ('?' `notElem` mine ++ theirs)
  putStrLn (sort (mine ++ theirs))
