-- The states never end, so no cycle shows that the workers could work for ever.
-- verify => stuck
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  forks <- replicateM 3 (newMVar ())
  forM_ [0 .. 2] $ \i -> forkIO $ forM_ [1 :: Integer ..] $ \meal ->
    withMVar (forks !! i) $ \_ -> withMVar (forks !! ((i + 1) `mod` 3)) $ \_ -> print (i, meal)
  threadDelay 1000000
