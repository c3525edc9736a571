-- A collection tells the blocked threads that nobody can reach, and only those.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import Data.IORef
import Data.List (sort)
import System.IO.Unsafe
import System.Mem

{-# NOINLINE topLevel #-}
topLevel :: MVar ()
topLevel = unsafePerformIO newEmptyMVar

main :: IO ()
main = do
  endings <- newIORef []
  started <- newQSem 0
  let spawn name action = forkFinally (signalQSem started >> action) (note name) <* waitQSem started
      note name ending = atomicModifyIORef' endings (\seen -> ((name, either show (const "woken") ending) : seen, ()))
      report count = do
        threadDelay 50000 >> performGC >> threadDelay 50000
        seen <- readIORef endings
        if length seen < count then report count else mapM_ print (sort seen) >> writeIORef endings [] >> putStrLn ""
      alone = newEmptyMVar >>= takeMVar :: IO ()

  _ <- spawn "alone" alone
  _ <- spawn "in a transaction" (newTVarIO False >>= \flag -> atomically (readTVar flag >>= check))
  -- These two reach each other. Both are told, although the handler of each would wake the other.
  (ping, pong) <- (,) <$> newEmptyMVar <*> newEmptyMVar
  _ <- spawn "ping" (takeMVar ping `finally` putMVar pong ())
  _ <- spawn "pong" (takeMVar pong `finally` putMVar ping ())

  named <- spawn "held by its id" alone
  (near, far) <- (,) <$> newEmptyMVar <*> newEmptyMVar
  _ <- spawn "held by its variable" (takeMVar near >> putMVar far ())
  _ <- spawn "held by a blocked thread" (takeMVar far)
  flag <- newTVarIO False
  _ <- spawn "held by its TVar" (atomically (readTVar flag >>= check))
  _ <- spawn "held at the top level" (takeMVar topLevel)
  report 4

  killThread named
  putMVar near () >> atomically (writeTVar flag True) >> putMVar topLevel ()
  report 5
