-- The loser of each race is cancelled, which is no fault. The threads of each round are new.
-- verify => none
import Control.Concurrent
import Control.Concurrent.Async
import Control.Monad

main :: IO ()
main = forever $ do
  prize <- newMVar ()
  race (takeMVar prize) (takeMVar prize) >>= print
  threadDelay 1000
