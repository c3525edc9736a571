-- Two threads add one by casMutVar#, and two by a raw read and write. Only the second pair can lose an update.
{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Control.Concurrent.MVar
import Data.IORef
import GHC.Exts
import GHC.IO (IO (..))
import GHC.IORef (IORef (..))
import GHC.STRef (STRef (..))

data Count = Count !Int

safely, racily :: IORef Count -> IO ()
safely (IORef (STRef variable)) = IO (\s -> case readMutVar# variable s of (# s, seen #) -> attempt seen s)
  where
    attempt seen@(Count n) s = case casMutVar# variable seen (Count (n + 1)) s of
      (# s, 0#, _ #) -> (# s, () #)
      (# s, _, found #) -> attempt found s
racily (IORef (STRef variable)) =
  IO (\s -> case readMutVar# variable s of (# s, Count n #) -> (# writeMutVar# variable (Count (n + 1)) s, () #))

twice :: (IORef Count -> IO ()) -> IO Int
twice add = do
  counter <- newIORef (Count 0)
  done <- newEmptyMVar
  IO (\s -> case fork# (add counter >> putMVar done ()) s of (# s, _ #) -> (# s, () #))
  add counter
  takeMVar done
  Count n <- readIORef counter
  return n

main :: IO ()
main = mapM twice [safely, racily] >>= print
