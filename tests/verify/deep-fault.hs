-- The counter goes wrong only after 300 turns, while others keep the search wide.
-- verify => exception
import Control.Concurrent
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  count <- newIORef (0 :: Int)
  let work = forever (readIORef count >>= \seen -> when (seen >= 300) (error "overflow") >> writeIORef count (seen + 1))
  replicateM_ 3 (forkIO work)
  work
