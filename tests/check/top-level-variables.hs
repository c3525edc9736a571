-- Every kind of variable can be made at the top level, filled there, and first needed inside a transaction.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.Array.IO
import System.IO.Unsafe (unsafePerformIO)

{-# NOINLINE letters #-}
letters :: Chan Char
letters = unsafePerformIO newChan

{-# NOINLINE finished #-}
finished :: TVar Int
finished = unsafePerformIO (newTVarIO 0)

{-# NOINLINE budget #-}
budget :: MVar Int
budget = unsafePerformIO (newEmptyMVar >>= \box -> putMVar box 10 >> return box)

{-# NOINLINE table #-}
table :: IOArray Int Char
table = unsafePerformIO (newListArray (0, 2) "wxy")

main :: IO ()
main = do
  forM_ "ab" $ \letter -> forkIO $ do
    writeChan letters letter
    modifyMVar_ budget (return . subtract 1)
    atomically (modifyTVar finished (+ 1))
  count <- atomically (readTVar finished >>= \n -> check (n == 2) >> return n)
  result <- (,,,) <$> replicateM 2 (readChan letters) <*> pure count <*> readMVar budget <*> readArray table 1
  print result
