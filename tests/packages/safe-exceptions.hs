import Control.Concurrent
import Control.Exception (AsyncException (ThreadKilled), getMaskingState)
import Control.Exception.Safe

main :: IO ()
main = do
  tryAny (throwString "snapped") >>= either (\problem -> mapM_ report (fromException problem)) return
  tryAny (throwIO ThreadKilled) >>= either (print . isSyncException) return
  tryAnyDeep (return [1, 1 `div` (0 :: Int)]) >>= print
  started <- newEmptyMVar
  done <- newEmptyMVar
  worker <- forkIO $
    ((putMVar started () >> threadDelay 10000000) `catchAny` \_ -> putStrLn "swallowed") `finally` (getMaskingState >>= putMVar done)
  takeMVar started >> killThread worker >> takeMVar done >>= print
  where
    report (StringException text _) = putStrLn text
