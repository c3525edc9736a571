-- Properties in a single run. With `sound` all of them hold. Any other argument is a word of the failure that it causes.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Exception
import Control.Monad
import Data.IORef
import System.Environment (getArgs)
import Test.Heddle

-- Two threads draw three tickets each, from a counter that goes up by so much.
tickets :: Int -> IO ()
tickets stride = do
  counter <- newIORef 0
  let draw () = do
        old <- readAcquire counter
        isSwapped <- compareAndSwap counter old (old + stride)
        if isSwapped then return old else draw ()
  linearizable draw (\() next -> (next, next + 1)) 0 (replicate 2 (replicate 3 ()))

main :: IO ()
main = getArgs >>= \[name] -> case name of
  "assertion" -> assertThat "false" False `catch` \(SomeException _) -> return ()
  "invariant" -> invariant "false" (return False)
  "inside" -> newEmptyMVar >>= \done -> exclusive "room" (forkIO (exclusive "room" (putMVar done ())) >> takeMVar done)
  "linearizable" -> tickets 2
  _ -> do
    digit <- choose [0 .. 9 :: Int]
    cell <- newIORef digit
    invariant "a digit" ((< 10) <$> readIORef cell)
    replicateM_ 2 (eventually "write" (exclusive "room" (writeRelease cell 7 >> fence)))
    readAcquire cell >>= assertThat "the write is there" . (== 7)
    sometimes "zero" (digit == 0)
    tickets 1
