-- Every one of a crowd of woken transactions runs, however busy the other threads are, and each can be killed.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad

besides :: IO () -> IO ()
besides busy = do
  (gate, passed) <- (,) <$> newTVarIO False <*> newTVarIO (0 :: Int)
  let pass = atomically (readTVar gate >>= check >> modifyTVar' passed (+ 1))
  victims <- replicateM 100 (forkIO (atomically (readTVar gate >> retry)))
  replicateM_ 200 (forkIO pass)
  threadDelay 1000
  rival <- forkIO busy
  atomically (writeTVar gate True)
  mapM_ killThread victims
  atomically (readTVar passed >>= check . (== 200))
  killThread rival
  putStrLn "all passed"

main :: IO ()
main = do
  besides (return ())
  besides (forever yield)
  besides (forM_ [1 :: Integer ..] (\number -> when (number < 0) (print number)))
  besides (newEmptyMVar >>= \ball -> forkIO (forever (putMVar ball ())) >> forever (takeMVar ball))
