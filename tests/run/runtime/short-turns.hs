-- All the work is done by threads that block long before they would be pre-empted.
import Control.Concurrent
import Control.Monad

collatz :: Int -> Int -> Int
collatz steps n
  | n == 1 = steps
  | otherwise = collatz (steps + 1) (if even n then n `quot` 2 else 3 * n + 1)

main :: IO ()
main = do
  [question, answer] <- replicateM 2 newEmptyMVar
  _ <- forkIO (forever (takeMVar question >>= \n -> putMVar answer $! collatz 0 n))
  total <- foldM (\total n -> putMVar question n >> takeMVar answer >>= \steps -> return $! total + steps) 0 [1 .. 150000]
  print total
