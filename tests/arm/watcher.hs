-- faults: none
-- One thread changes two cells for ever, and the other may lag any way behind. Its past must stay finite.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef False)
  _ <- forkIO . forever . forM_ [(x, True), (y, True), (y, False), (x, False)] $ uncurry atomicWriteIORef
  forever $ do
    seen <- mapM readIORef [x, y]
    fence
    when (length seen /= 2) (error "lost")
