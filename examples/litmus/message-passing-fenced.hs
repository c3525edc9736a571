-- Message passing, with fences. The writer's fence keeps the flag behind the
-- message, which is enough on pso. On relaxed the reader needs one too, to drop a
-- stale copy of the message.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.IORef

fence :: IO ()
fence = atomically (return ())

main :: IO ()
main = do
  message <- newIORef "nothing yet"
  ready <- newIORef False
  writer <- forkIO $ do
    writeIORef message "hello"
    fence
    writeIORef ready True
  let wait = do
        isReady <- readIORef ready
        unless isReady wait
  wait
  fence
  readIORef message >>= putStrLn
