-- So many threads, all waiting on one TVar, of which each commit lets one go on.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import System.Environment (getArgs)

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  slot <- newEmptyTMVarIO
  forM_ [1 .. count] (forkIO . atomically . putTMVar slot)
  total <- foldM (\total _ -> (total +) <$!> atomically (takeTMVar slot)) 0 [1 .. count]
  print (total :: Int)
