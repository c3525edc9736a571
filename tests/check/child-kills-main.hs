-- An exception can reach main at any step, or come too late.
import Control.Concurrent
import Control.Exception

main :: IO ()
main = do
  me <- myThreadId
  _ <- forkIO (throwTo me (ErrorCall "stop"))
  putStrLn "working"
