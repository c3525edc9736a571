-- The check is made with a clock that jumps, and a day is too long.
-- verify => exception
import Control.Concurrent
import Control.Monad
import Data.Time.Clock

main :: IO ()
main = do
  start <- getCurrentTime
  threadDelay 1000
  elapsed <- (`diffUTCTime` start) <$> getCurrentTime
  when (elapsed > 3600) (error "too late")
