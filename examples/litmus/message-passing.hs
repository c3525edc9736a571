-- Message passing. The writer fills in a message and then raises a flag, and the reader waits for the flag.
--
--   heddle check --model all examples/litmus/message-passing.hs
--   heddle check --model relaxed --suggest-fences examples/litmus/message-passing.hs
import Control.Concurrent
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  message <- newIORef "nothing yet"
  ready <- newIORef False
  writer <- forkIO $ do
    writeIORef message "hello"
    writeIORef ready True
  let wait = do
        isReady <- readIORef ready
        unless isReady wait
  wait
  readIORef message >>= putStrLn
