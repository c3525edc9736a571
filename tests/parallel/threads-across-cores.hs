-- MVars, STM, atomicModifyIORef, exceptions and deadlock between threads on different cores.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import Data.IORef

main = do
  (reference, variable, box) <- (,,) <$> newIORef 0 <*> newTVarIO 0 <*> newMVar []
  finished <- newTVarIO (0 :: Int)
  forM_ [0 .. 3] $ \core -> forkOn core $ do
    forM_ [1 .. 100 :: Int] $ \n -> do
      atomicModifyIORef' reference (\total -> (total + n, ()))
      atomically (modifyTVar' variable (+ n))
      modifyMVar_ box (return . (n :))
    atomically (modifyTVar' finished (+ 1))
  atomically (readTVar finished >>= check . (== 4))
  print =<< sequence [readIORef reference, readTVarIO variable, sum <$> readMVar box]

  (started, cause) <- (,) <$> newEmptyMVar <*> newEmptyMVar
  spinner <- forkOn 1 $ (putMVar started () >> forever yield) `catch` \e -> putMVar cause (e :: AsyncException)
  takeMVar started >> killThread spinner >> takeMVar cause >>= print

  takeMVar started `catch` \BlockedIndefinitelyOnMVar -> putStrLn "deadlock"
