-- Two workers take two locks in opposite orders while main sleeps.
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  a <- newMVar ()
  b <- newMVar ()
  let both x y = withMVar x $ \_ -> withMVar y $ \_ -> pure ()
  _ <- forkIO (forever (both a b))
  _ <- forkIO (forever (both b a))
  threadDelay 1000000
