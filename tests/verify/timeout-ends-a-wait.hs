-- Each wait ends, if only by its timeout.
-- verify => none
import Control.Concurrent
import Control.Monad
import System.Timeout

main :: IO ()
main = do
  [a, b] <- replicateM 2 (newMVar ())
  let both x y = forever (withMVar x $ \_ -> timeout 1000 (withMVar y pure))
  _ <- forkIO (both a b)
  _ <- forkIO (both b a)
  threadDelay 1000000
