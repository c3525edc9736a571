-- Main polls a flag that nobody sets.
-- verify => livelock
import Control.Concurrent
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  done <- newIORef False
  let wait = readIORef done >>= \seen -> unless seen (threadDelay 1000 >> wait)
  wait
