-- `UserInterrupt` is an exception like any other, though a run reports it as Ctrl-C.
import Control.Concurrent
import Control.Exception

main :: IO ()
main = do
  parent <- myThreadId
  _ <- forkIO (throwTo parent UserInterrupt)
  putStrLn "working"
