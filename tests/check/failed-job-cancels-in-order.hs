-- When a job of mapConcurrently fails, those before it are cancelled one at a time, nearest first.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception
import Control.Monad

main :: IO ()
main = do
  up <- newEmptyMVar
  let idle name = (putMVar up () >> forever (threadDelay 1000)) `finally` putStr name
      failing = replicateM_ 2 (takeMVar up) >> throwIO Overflow
  mapConcurrently_ id [idle "a", idle "b", failing] `catch` \Overflow -> putStr "!"
