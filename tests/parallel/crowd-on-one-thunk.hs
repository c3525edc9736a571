-- Hundreds of threads wait for one slow thunk, and a spark's effect is what the main thread waits for.
import Control.Concurrent
import Control.Exception
import Control.Monad
import GHC.Conc (par)
import System.IO.Unsafe

main = do
  done <- newEmptyMVar
  let slow = sum [x `mod` 3 | x <- [1 .. 200000 :: Int]]
  replicateM_ 500 (forkIO (evaluate slow >>= putMVar done))
  replicateM 500 (takeMVar done) >>= print . sum

  started <- newEmptyMVar
  let effect = unsafePerformIO (putMVar started () >> evaluate (sum [1 .. 400000 :: Int]) >>= putMVar done)
  _ <- effect `par` forkIO (threadDelay 2000 >> evaluate effect)
  takeMVar started >> takeMVar done >>= print
