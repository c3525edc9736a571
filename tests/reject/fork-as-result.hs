-- error: line 5: ThreadId
import Control.Concurrent

main :: IO ()
main = forkIO (putStrLn "child")
