-- A server forks a thread for each request, and logs its number.
-- verify => none
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  room <- newQSem 2
  forever $ do
    waitQSem room
    forkFinally (myThreadId >>= print) (\_ -> signalQSem room)
