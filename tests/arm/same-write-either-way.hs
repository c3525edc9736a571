-- outputs: (0,0) (0,1) (1,0) (1,1)
-- Both branches make the same write, so it depends on nothing, and neither does what is made in between.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef (0 :: Int))
  let pass from to = do
        seen <- readIORef from
        note <- newIORef seen
        if seen == 0 then writeIORef to 1 else writeIORef note 0 >> writeIORef to 1
        return seen
  concurrently (pass x y) (pass y x) >>= print
