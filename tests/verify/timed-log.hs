-- Times and random doubles only go into delays and the log.
-- verify => none
import Control.Concurrent
import Control.Monad
import Data.Time.Clock
import System.Random
import Text.Printf

main :: IO ()
main = do
  start <- getCurrentTime
  lock <- newMVar ()
  let worker name = forever $ do
        seconds <- randomRIO (0.5, 2 :: Double)
        now <- getCurrentTime
        withMVar lock $ \_ -> printf "%s at %s for %.1f s\n" name (show (diffUTCTime now start)) seconds
        threadDelay (round (seconds * 1e6))
  _ <- forkIO (worker "a")
  worker "b"
