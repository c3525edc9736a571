-- Threads that talk, compute and talk again change cores. They keep their mask, their handlers and the thunks that
-- they are evaluating, and can be killed wherever they are.
import Control.Concurrent
import Control.Exception
import Control.Monad
import System.IO.Unsafe (unsafePerformIO)

main :: IO ()
main = do
  [ping, pong] <- replicateM 2 newEmptyMVar
  ending <- newEmptyMVar
  let echo = replicateM_ 300 (takeMVar ping >>= \n -> putMVar pong $! n + 1)
      rally = foldM (\n _ -> putMVar ping n >> takeMVar pong) (0 :: Int) [1 .. 300 :: Int]
      shared = unsafePerformIO (echo >> return 7) + length (filter even [1 .. 200000 :: Int])
  replicateM_ 2 $ do
    partner <- mask_ $ forkFinally (evaluate shared >> getMaskingState >>= print >> forever echo) (putMVar ending)
    totals <- replicateM 2 rally
    print (totals, shared)
    killThread partner
    takeMVar ending >>= putStrLn . either show (\() -> "ended")
