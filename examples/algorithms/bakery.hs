-- Lamport's bakery. A thread takes a number above all that it sees, and waits
-- for everyone with a lower one. Two threads add 1 under the lock.
--
-- It needs no atomic instruction, but it does need sc. On tso a thread's number
-- can still be in its buffer, so both go in, and the count is 1.
-- `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.Array.IO
import Data.IORef

main, mended :: IO ()
main = bakery (return ())
mended = bakery (atomically (return ()))

bakery :: IO () -> IO ()
bakery fence = do
  choosing <- newArray (0, 1) False :: IO (IOArray Int Bool)
  number <- newArray (0, 1) 0 :: IO (IOArray Int Int)
  count <- newIORef (0 :: Int)
  done <- newEmptyMVar
  let await test = test >>= \holds -> unless holds (await test)
      increment me other = do
        writeArray choosing me True >> fence
        mine <- (+ 1) <$> readArray number other
        writeArray number me mine >> fence
        writeArray choosing me False
        await (not <$> readArray choosing other) >> fence
        let isBehind theirs = theirs == 0 || (mine, me) < (theirs, other)
        await (isBehind <$> readArray number other) >> fence
        modifyIORef' count (+ 1) >> fence
        writeArray number me 0
  child <- forkIO $ increment 1 0 >> putMVar done ()
  increment 0 1
  takeMVar done
  readIORef count >>= print
