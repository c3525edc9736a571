-- A loop around one operation. Arguments: OPERATION COUNT.
{-# LANGUAGE ExistentialQuantification #-}
import Control.Concurrent
import Control.Concurrent.MVarLock
import Control.Concurrent.TLState
import Control.Monad
import Control.Monad.ST
import Data.IORef
import Data.STRef
import System.Environment

data Locked = forall s. Locked (MVarLock s ()) (STRef s Int)

data Owned = forall s. Owned (TLState s) (STRef s Int)

main :: IO ()
main = do
  [operation, count] <- getArgs
  let turns = read count :: Int
  reference <- newIORef 0
  case operation of
    "st" -> print $ runST $ do
      private <- newSTRef 0
      forM_ [1 .. turns] (writeSTRef private)
      readSTRef private
    "io" -> forM_ [1 .. turns] (writeIORef reference)
    "atomic" -> forM_ [1 .. turns] $ \turn -> atomicModifyIORef' reference (const (turn, ()))
    "lock" -> do
      Locked lock guarded <- newMVarLock () (\lock -> Locked lock <$> newSTRef 0)
      forM_ [1 .. turns] $ \turn -> withMVarLock lock (\() -> (,) () <$> writeSTRef guarded turn)
    "local" -> do
      Owned owner owned <- newTLState (\owner -> Owned owner <$> newSTRef 0)
      forM_ [1 .. turns] (withTLState owner . writeSTRef owned)
    "thread" -> replicateM_ turns myThreadId
    _ -> fail ("no such operation: " ++ operation)
