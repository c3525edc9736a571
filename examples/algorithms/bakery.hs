-- Lamport's bakery. A thread takes a number above all that it sees, and waits
-- for everyone with a lower one. Two threads take the lock for ever.
--
-- It needs no atomic instruction, but it does need sc. On tso a thread's number
-- can still be in its buffer, so both go in. `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.Array.IO
import Test.Heddle

main, mended :: IO ()
main = bakery (return ())
mended = bakery fence

bakery :: IO () -> IO ()
bakery order = do
  choosing <- newArray (0, 1) False :: IO (IOArray Int Bool)
  number <- newArray (0, 1) 0 :: IO (IOArray Int Int)
  let await test = test >>= \holds -> unless holds (await test)
      -- Numbers grow for as long as the bakery is never empty. To bound the states, whoever draws a high one leaves
      -- until it is.
      enter me other = do
        writeArray choosing me True >> order
        mine <- (+ 1) <$> readArray number other
        let stays = mine <= 3
            isBehind theirs = theirs == 0 || (mine, me) < (theirs, other)
        when stays (writeArray number me mine) >> order
        writeArray choosing me False
        when stays $ do
          await (not <$> readArray choosing other) >> order
          await (isBehind <$> readArray number other) >> order
        return stays
      worker me other = forever $ do
        isIn <- eventually "enter or leave" (enter me other)
        if isIn
          then exclusive "the critical section" (return ()) >> order >> writeArray number me 0
          else await ((== 0) <$> readArray number other)
        threadDelay 1000
  child <- forkIO (worker 1 0)
  worker 0 1
