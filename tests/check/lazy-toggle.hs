-- A loop that stores a new thunk on every turn still has few states, because equal values are one state.
import Control.Concurrent
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  phase <- newIORef (0 :: Int, False)
  _ <- forkIO $ forever $ atomicModifyIORef phase (\(n, on) -> (((n + 1) `mod` 3, not on), ()))
  let wait = readIORef phase >>= \now -> unless (now == (2, True)) wait
  wait
  putStrLn "stopped"
