-- Only delays depend on the generator, however often it is drawn from. A main that only sleeps is no livelock.
-- verify => none
import Control.Concurrent
import Control.Monad
import System.Random

main :: IO ()
main = do
  let nap generator = let (time, rest) = randomR (1, 1000) generator in threadDelay time >> print time >> nap rest
  _ <- forkIO (newStdGen >>= nap)
  forever (randomRIO (1, 10) >>= \tenths -> threadDelay (tenths * 100000))
