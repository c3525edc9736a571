-- A lock that tests and then sets, in two steps, so both threads can get in.
import Control.Concurrent
import Control.Monad
import Data.IORef
import Test.Heddle

main :: IO ()
main = do
  locked <- newIORef False
  let acquire = readIORef locked >>= \isLocked -> if isLocked then acquire else atomicWriteIORef locked True
      work = forever $ do
        acquire
        exclusive "printer" (putStrLn "a page")
        atomicWriteIORef locked False
  rival <- forkIO work
  work
