-- The workers can deadlock while main sleeps. That it kills them afterwards mends nothing.
-- verify => stuck
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  [a, b] <- replicateM 2 (newMVar ())
  let both x y = forever (withMVar x $ \_ -> withMVar y $ \_ -> putStrLn "both")
  workers <- mapM forkIO [both a b, both b a]
  threadDelay 1000000
  mapM_ killThread workers
